// Extension: drawing on demand, for programs whose picture changes only when something happens.
#pragma once
#include "app/api/base.h"

// Off by default. While it is on, the loop sleeps between frames. A frame follows each batch of events, each request
// below, and the loss of a window's picture. The first frame is always drawn.
SOKOL_APP_API_DECL void sappx_set_on_demand(bool on_demand);
// Makes sure that frame_cb is called once more, and sees what this thread has written. Requests that come before that
// frame share it. Any thread may call this at any time; outside a run it does nothing.
SOKOL_APP_API_DECL void sappx_request_redraw(void);
// Asks for a frame when `seconds`, which must not be negative, have passed. Frames before then do not cancel it.
// Of several pending timeouts only the earliest is kept. Unlike the above, it belongs on the callbacks' thread.
SOKOL_APP_API_DECL void sappx_request_redraw_after(double seconds);

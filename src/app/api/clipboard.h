// Exchanging data with other programs: the clipboard and dropped files. Each must be enabled in sapp_desc.
#pragma once
#include "app/api/base.h"

// Copies UTF-8 text to the clipboard. Text that does not fit sapp_desc.clipboard_size is cut, and logs
// CLIPBOARD_STRING_TOO_BIG. On X11 the text outlives the program if the desktop has a clipboard manager and the run
// ends through cleanup_cb, not by exit().
SOKOL_APP_API_DECL void sapp_set_clipboard_string(const char* str);
// The clipboard's text, good until the next get or set; never null. If its owner is silent (on X11 for 2 s), has no
// text or has too much (CLIPBOARD_STRING_TOO_BIG), the previous text comes back.
SOKOL_APP_API_DECL const char* sapp_get_clipboard_string(void);

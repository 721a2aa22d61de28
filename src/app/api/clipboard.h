// The clipboard: copying and pasting text. Requires sapp_desc.enable_clipboard.
#pragma once
#include "app/api/base.h"

// Copies UTF-8 text to the clipboard. Text that does not fit sapp_desc.clipboard_size is truncated, and
// CLIPBOARD_STRING_TOO_BIG is logged. On X11, the text stays available after the application has ended only if the
// desktop has a clipboard manager and the run ends normally, not through exit().
SOKOL_APP_API_DECL void sapp_set_clipboard_string(const char* str);
// Returns the clipboard's text in UTF-8, never null. The pointer is valid until the clipboard is next read or set.
// Returns the previous text if the clipboard's owner does not respond (on X11, within 2 seconds), has no text, or has
// more than fits sapp_desc.clipboard_size. The last case logs CLIPBOARD_STRING_TOO_BIG.
SOKOL_APP_API_DECL const char* sapp_get_clipboard_string(void);

// Drag and drop: the paths of files that the user drops on a window. Requires sapp_desc.enable_dragndrop.
#pragma once
#include "app/api/base.h"

// Returns the number of files in the most recent drop, at most sapp_desc.max_dropped_files. A drop that contains an
// overlong path, or anything but local files, logs an error, empties the list and sends no event.
SOKOL_APP_API_DECL int sapp_get_num_dropped_files(void);
// Returns the absolute path of a dropped file in UTF-8, valid until the next drop. `index` must be less than
// sapp_get_num_dropped_files().
SOKOL_APP_API_DECL const char* sapp_get_dropped_file_path(int index);

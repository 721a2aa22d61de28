// x
#pragma once
#include "app/api/base.h"

// The files of the latest drop, at most sapp_desc.max_dropped_files. A drop with a path that is too long, or with
// something other than this machine's files, logs an error, empties the list and sends no event.
SOKOL_APP_API_DECL int sapp_get_num_dropped_files(void);
// An absolute path, good until the next drop. `index` must be below the count.
SOKOL_APP_API_DECL const char* sapp_get_dropped_file_path(int index);

// Public functions for dropped files.
#pragma once
#include "app/api/drop.h"
#include "app/frontend/globals.h"

SOKOL_API_IMPL int sapp_get_num_dropped_files(void) {
    return _sapp.shared.dropped.count;
}

SOKOL_API_IMPL const char* sapp_get_dropped_file_path(int index) {
    const _sapp_path_list_t* dropped = &_sapp.shared.dropped;
    if (index < 0 || index >= dropped->count) {
        _SAPP_REJECT(&_sapp.shared.context, "sapp_get_dropped_file_path: there is no file %d among the %d dropped",
                     index, dropped->count);
        return "";
    }
    return _sapp_path_list_at(dropped, index);
}

// Win32 drag and drop: converts the paths of a WM_DROPFILES message to UTF-8.
#pragma once
#include "app/platform/win32/connection.h"

// Stores the drop's path number `index` in shared->dropped. On failure, logs an error and returns false.
static bool _sapp_win32_read_dropped_path(_sapp_shared_t* shared, HDROP drop, int index) {
    const UINT capacity = DragQueryFileW(drop, (UINT)index, NULL, 0) + 1;
    WCHAR* path = (WCHAR*)_sapp_allocate(&shared->context, capacity * sizeof(WCHAR), _SAKER_ERROR, "a dropped path");
    if (!path) {
        return false;
    }
    const _sapp_path_list_t* list = &shared->dropped;
    DragQueryFileW(drop, (UINT)index, path, capacity);
    const bool fits = _sapp_win32_to_utf8(_sapp_path_list_at(list, index), list->path_size, path, wcslen(path));
    _sapp_free(&shared->context, path);
    if (!fits) {
        _sapp_input_path_too_long(shared);
    }
    return fits;
}

// Queues a drop until no callback is running. On failure, logs an error and returns false.
static bool _sapp_win32_postpone_drop(const _sapp_window_t* window, HDROP files) {
    _sapp_win32_drop_t* drop =
        (_sapp_win32_drop_t*)_sapp_allocate(&window->shared->context, sizeof(*drop), _SAKER_ERROR, "dropped files");
    if (!drop) {
        return false;
    }
    drop->window = _sapp_win32_handle(window);
    drop->files = files;
    _sapp_win32_drop_t** link = &_sapp_win32_window(window)->win32->waiting_drops;
    while (*link) {
        link = &(*link)->next;
    }
    *link = drop;
    return true;
}

// Empties the queue of postponed drops. With `repost`, they are posted to their windows again; otherwise they are
// discarded.
static void _sapp_win32_release_drops(_sapp_win32_t* win32, bool repost) {
    while (win32->waiting_drops) {
        _sapp_win32_drop_t* drop = win32->waiting_drops;
        win32->waiting_drops = drop->next;
        bool posted = false;
        if (repost) {
            posted = PostMessageW(drop->window, WM_DROPFILES, (WPARAM)drop->files, 0) != 0;
        }
        if (!posted) {
            DragFinish(drop->files);
        }
        _sapp_free(&win32->shared->context, drop);
    }
}

static void _sapp_win32_on_drop(_sapp_window_t* window, HDROP drop) {
    if (window->shared->callback_depth > 0) {
        if (!_sapp_win32_postpone_drop(window, drop)) {
            DragFinish(drop);
        }
        return;
    }
    _sapp_path_list_t* list = &window->shared->dropped;
    const UINT offered = DragQueryFileW(drop, UINT32_MAX, NULL, 0);
    list->count = (int)_saker_clamp(offered, 0, (uint32_t)list->max_count);
    for (int i = 0; i < list->count; i++) {
        if (!_sapp_win32_read_dropped_path(window->shared, drop, i)) {
            list->count = 0;
        }
    }
    POINT point = {0, 0};
    DragQueryPoint(drop, &point);
    DragFinish(drop);
    _sapp_input_dropped_paths(window, (float)point.x, (float)point.y);
}

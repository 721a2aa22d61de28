// The public functions for observing an application: debug groups, trace hooks and commit listeners.
#pragma once

#include "gfx/frontend/instance.h"

_SG_BEGIN_COLD_CODE

SOKOL_API_IMPL void sg_push_debug_group(const char* name) {
    SOKOL_ASSERT(name);
    if (!_sg_require_setup(__func__)) {
        return;
    }
    _sg_backend_push_group(&_sg.backend, name);
    _SG_TRACE(push_debug_group, name, _SG_HOOK_DATA);
}

SOKOL_API_IMPL void sg_pop_debug_group(void) {
    if (!_sg_require_setup(__func__)) {
        return;
    }
    _sg_backend_pop_group(&_sg.backend);
    _SG_TRACE(pop_debug_group, _SG_HOOK_DATA);
}

// saker shares no cached state with the application's own Vulkan code, so this only calls the trace hook.
SOKOL_API_IMPL void sg_reset_state_cache(void) {
    if (!_sg_require_setup(__func__)) {
        return;
    }
    _SG_TRACE(reset_state_cache, _SG_HOOK_DATA);
}

SOKOL_API_IMPL sg_trace_hooks sg_install_trace_hooks(const sg_trace_hooks* trace_hooks) {
    SOKOL_ASSERT(trace_hooks);
    const sg_trace_hooks previous = _sg.core.hooks;
    if (!_sg_require_setup(__func__)) {
        return previous;
    }
    if (_SG_TRACING) {
        _sg.core.hooks = *trace_hooks;
    } else {
        _sg_set_log_prefix("sg_install_trace_hooks", NULL);
        _SG_WARN(&_sg.core.context, SG_LOGITEM_TRACE_HOOKS_NOT_ENABLED, NULL);
    }
    return previous;
}

// Returns the matching entry, or null. Removal leaves a zeroed entry, so passing a zeroed listener finds a free one.
static sg_commit_listener* _sg_find_listener(sg_commit_listener listener) {
    for (uint32_t i = 0; i < _sg.core.listeners.count; i++) {
        sg_commit_listener* entry = &_sg.core.listeners.items[i];
        if (entry->func == listener.func && entry->user_data == listener.user_data) {
            return entry;
        }
    }
    return NULL;
}

SOKOL_API_IMPL bool sg_add_commit_listener(sg_commit_listener listener) {
    _sg_core_t* core = &_sg.core;
    SOKOL_ASSERT(listener.func);
    if (!_sg_require_setup(__func__)) {
        return false;
    }
    _sg_set_log_prefix("sg_add_commit_listener", NULL);
    if (_sg_find_listener(listener)) {
        _SG_ERROR(&core->context, SG_LOGITEM_IDENTICAL_COMMIT_LISTENER, NULL);
        return false;
    }
    const sg_commit_listener removed = {NULL, NULL};
    sg_commit_listener* entry = _sg_find_listener(removed);
    if (!entry) {
        if ((int)core->listeners.count >= core->desc.max_commit_listeners) {
            _SG_ERROR(&core->context, SG_LOGITEM_COMMIT_LISTENER_ARRAY_FULL, "max_commit_listeners is %d",
                      core->desc.max_commit_listeners);
            return false;
        }
        if (!_SG_ARRAY_RESERVE(&core->context, core->listeners, 1)) {
            return false;
        }
        entry = &core->listeners.items[core->listeners.count++];
    }
    *entry = listener;
    return true;
}

SOKOL_API_IMPL bool sg_remove_commit_listener(sg_commit_listener listener) {
    SOKOL_ASSERT(listener.func);
    if (!_sg_require_setup(__func__)) {
        return false;
    }
    sg_commit_listener* entry = _sg_find_listener(listener);
    if (entry) {
        memset(entry, 0, sizeof(*entry));
    }
    return entry != NULL;
}

_SG_END_COLD_CODE

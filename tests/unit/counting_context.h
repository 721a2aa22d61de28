// A host for the units under test, which counts their allocations and can refuse one.
#pragma once

#include "gfx/core/context.h"

#include <vector>

struct CountingContext : _sg_context_t {
    CountingContext() : _sg_context_t{} {
        allocator = {allocate, release, this};
        logger = {log, this};
        stats = &frame_stats;
        call = "a test";
    }
    CountingContext(const CountingContext&) = delete;

    static void* allocate(size_t size, void* user_data) {
        auto* self = static_cast<CountingContext*>(user_data);
        if (self->successes_left-- == 0) {
            return nullptr;
        }
        self->live++;
        return malloc(size);
    }
    static void release(void* memory, void* user_data) {
        static_cast<CountingContext*>(user_data)->live--;
        free(memory);
    }
    static void log(const char*, uint32_t, uint32_t item, const char*, uint32_t, const char*, void* user_data) {
        static_cast<CountingContext*>(user_data)->logged.push_back(static_cast<sg_log_item>(item));
    }

    sg_frame_stats frame_stats{};
    int live = 0;
    int successes_left = -1; // before the one refusal; negative: none is refused
    std::vector<sg_log_item> logged;
};

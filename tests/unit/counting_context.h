// A context for the code under test. It counts host allocations, can make one of them fail, and records log items.
#pragma once

#include "gfx/core/context.h"

#include <vector>

struct CountingContext : _sg_context_t {
    CountingContext() : _sg_context_t{} {
        allocator = {.alloc_fn = allocate, .free_fn = release, .user_data = this};
        logger = {.func = log, .user_data = this};
        stats = &frame_stats;
        call = "a test";
    }
    CountingContext(const CountingContext&) = delete;

    static void* allocate(size_t size, void* user_data) {
        auto* self = static_cast<CountingContext*>(user_data);
        const bool fails = self->allocations_before_failure == 0;
        self->allocations_before_failure--;
        if (fails) {
            return nullptr;
        }
        self->live_allocations++;
        return malloc(size);
    }
    static void release(void* memory, void* user_data) {
        static_cast<CountingContext*>(user_data)->live_allocations--;
        free(memory);
    }
    static void log(const char*, uint32_t, uint32_t item, const char*, uint32_t, const char*, void* user_data) {
        static_cast<CountingContext*>(user_data)->logged.push_back(static_cast<sg_log_item>(item));
    }

    sg_frame_stats frame_stats{};
    int live_allocations = 0;
    int allocations_before_failure = -1; // only one allocation fails; if this is negative, none does
    std::vector<sg_log_item> logged;
};

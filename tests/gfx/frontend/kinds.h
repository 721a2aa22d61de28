// The life-cycle calls of each kind of resource behind one interface, so that one test covers all six.
#pragma once

#include "gfx/frontend/objects.h"

#include <ostream>
#include <string>

namespace core {

struct Kind {
    std::string name; // As spelled in log items, such as "BUFFER".
    int sg_desc::*pool_size;
    int default_pool_size;
    sg_total_resource_stats sg_total_stats::*total;
    sg_frame_resource_stats sg_frame_stats::*frame;
    uint32_t (*alloc)();
    uint32_t (*make)();
    void (*init)(uint32_t);
    void (*init_with_invalid_desc)(uint32_t);
    void (*fail)(uint32_t);
    void (*uninit)(uint32_t);
    void (*dealloc)(uint32_t);
    void (*destroy)(uint32_t);
    sg_resource_state (*state)(uint32_t);
    sg_slot_info (*slot)(uint32_t);
};

inline std::ostream& operator<<(std::ostream& stream, const Kind& kind) {
    return stream << kind.name;
}

// The last arguments are the members of a valid desc.
// clang-format off
#define KIND(kind, NAME, pool, ...) \
    Kind{.name = NAME, .pool_size = &sg_desc::kind##_pool_size, .default_pool_size = pool, \
         .total = &sg_total_stats::kind##s, .frame = &sg_frame_stats::kind##s, \
         .alloc = [] { return sg_alloc_##kind().id; }, \
         .make = [] { return sg_make_##kind({__VA_ARGS__}).id; }, \
         .init = [](uint32_t id) { sg_init_##kind({id}, {__VA_ARGS__}); }, \
         .init_with_invalid_desc = [](uint32_t id) { sg_init_##kind({id}, {__VA_ARGS__, ._end_canary = 1}); }, \
         .fail = [](uint32_t id) { sg_fail_##kind({id}); }, \
         .uninit = [](uint32_t id) { sg_uninit_##kind({id}); }, \
         .dealloc = [](uint32_t id) { sg_dealloc_##kind({id}); }, \
         .destroy = [](uint32_t id) { sg_destroy_##kind({id}); }, \
         .state = [](uint32_t id) { return sg_query_##kind##_state({id}); }, \
         .slot = [](uint32_t id) { return sg_query_##kind##_info({id}).slot; }}
// clang-format on

inline const Kind kKinds[] = {
    KIND(buffer, "BUFFER", 128, .data = bytes(4)),
    KIND(image, "IMAGE", 128, .width = kSize, .height = kSize, .data = pixels()),
    KIND(sampler, "SAMPLER", 64, .label = "sampler"),
    KIND(shader, "SHADER", 32, .label = "shader"),
    KIND(pipeline, "PIPELINE", 64, .shader = shader()),
    KIND(view, "VIEW", 256, .texture = {dynamic_image()}),
};

#undef KIND

} // namespace core

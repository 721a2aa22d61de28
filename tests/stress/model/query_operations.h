// The model's operations on occlusion queries. Each point that is drawn counts as one sample.
#pragma once

#include "stress/model/pass_operations.h"

namespace model {

inline bool begin_occlusion(World& world) {
    const int index = world.below(static_cast<int>(world.queries.size()));
    Query& query = world.queries.at(index);
    const uint32_t frame = sg_query_stats().prev_frame.frame_index + 1;
    if (world.pass.samples || query.samples.contains(frame)) {
        return false;
    }
    world.log_details("query", index);
    if (!query.handle.id) {
        query.handle = sgx_make_query({.type = SGX_QUERYTYPE_OCCLUSION});
    }
    world.pass.samples = &query.samples[frame];
    sgx_begin_occlusion(query.handle);
    return true;
}

inline bool end_occlusion(World& world) {
    if (!world.pass.samples) {
        return false;
    }
    world.pass.samples = nullptr;
    sgx_end_occlusion();
    return true;
}

inline void check(World& world, Query& query) {
    const sgx_query_result result = sgx_poll_query(query.handle);
    ASSERT_GE(result.frame_index, query.newest_seen);
    query.newest_seen = result.frame_index;
    if (result.frame_index != 0) {
        ASSERT_TRUE(query.samples.contains(result.frame_index));
        const int64_t expected = query.samples[result.frame_index];
        const bool precise = sg_query_features().ext.precise_occlusion;
        world.cells_compared++;
        ASSERT_TRUE(precise ? std::cmp_equal(result.value, expected) : (result.value == 0) == (expected == 0))
            << result.value << " samples rather than " << expected << " in frame " << result.frame_index;
    }
}

inline bool poll_query(World& world) {
    Query& query = world.queries.at(world.below(static_cast<int>(world.queries.size())));
    if (query.handle.id) {
        check(world, query);
    }
    return query.handle.id != 0;
}

// Commits until every readback and query must have finished, and checks their results.
inline bool await_results(World& world) {
    for (int i = 0; i <= SG_NUM_INFLIGHT_FRAMES; i++) {
        commit(world);
    }
    for (size_t left = world.readbacks.size(); left > 0; left--) {
        poll_readback(world);
    }
    EXPECT_TRUE(world.readbacks.empty());
    while (!world.readbacks.empty()) { // After a failure, no callback may outlive the world.
        cancel_readback(world);
    }
    for (Query& query : world.queries) {
        if (query.handle.id) {
            check(world, query);
            EXPECT_EQ(query.newest_seen, query.samples.rbegin()->first);
        }
    }
    return true;
}

} // namespace model

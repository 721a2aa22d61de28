// Helpers for the misuse tests, each of which runs against a debug and a release build of gfx.h.
#pragma once

#include "gfx/rendering/scene.h"

#include <gmock/gmock.h>

#include <cstdlib>

namespace misuse {

using namespace scene;
using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;

inline bool is_release_build() {
    const char* build = std::getenv("SAKER_TEST_BUILD");
    return build && std::string_view(build) == "release";
}

// Runs `mistake` in each of three frames, and returns everything that was logged.
inline Logged log_of_three_frames(const std::function<void()>& mistake) {
    return capture_log([&] {
        for (int frame = 0; frame < 3; frame++) {
            mistake();
            sg_commit();
        }
    });
}

// Returns the items that three frames log when each breaks one of sokol's validation rules. Debug validation reports
// the rule every time, and a release build reports it once.
inline Items expected_items_for(sg_log_item item) {
    return Items(is_release_build() ? 1 : 3, item);
}

inline sg_sampler plain_sampler() {
    return sg_make_sampler(sg_sampler_desc{});
}

} // namespace misuse

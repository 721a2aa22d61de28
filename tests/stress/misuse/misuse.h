// What the tests of misuse share. Each runs in a debug and in a release build of gfx.h.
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

// Makes a mistake in three frames, and returns all that was logged.
inline Logged in_three_frames(const std::function<void()>& mistake) {
    return capture_log([&] {
        for (int frame = 0; frame < 3; frame++) {
            mistake();
            sg_commit();
        }
    });
}

// What three frames log for a broken rule of sokol's: validation reports it each time, and a release build once.
inline Items logged_thrice_or_once(sg_log_item item) {
    return Items(is_release_build() ? 1 : 3, item);
}

inline sg_sampler plain_sampler() {
    return sg_make_sampler(sg_sampler_desc{});
}

} // namespace misuse

// Runs the random misuse of random_frames.h. The validation layer must report nothing, and gfx.h must still draw
// correctly afterwards. SAKER_MISUSE_SEEDS=FIRST-LAST replaces the default seeds.
#include "stress/misuse/misuse.h"
#include "stress/misuse/random_frames.h"

#include <cstdio>
#include <set>

namespace misuse {
namespace {

constexpr int kPassesPerSeed = 120;
constexpr int kPoolSize = 4096;

using Random = GfxTest;

TEST_F(Random, MisuseNeverReachesVulkan) {
    uint32_t first = 0;
    uint32_t last = 11;
    if (const char* seeds = std::getenv("SAKER_MISUSE_SEEDS")) {
        ASSERT_EQ(std::sscanf(seeds, "%u-%u", &first, &last), 2);
    }
    std::set<sg_log_item> items;
    Windows windows;
    int draws = 0;
    int dispatches = 0;
    for (uint32_t seed = first; seed <= last && !HasFailure(); seed++) {
        std::printf("seed %u\n", seed);
        std::fflush(stdout);
        start({.buffer_pool_size = kPoolSize,
               .image_pool_size = kPoolSize,
               .sampler_pool_size = kPoolSize,
               .view_pool_size = kPoolSize});
        const Logged logged = capture_log([&] {
            RandomFrames frames(seed, windows);
            for (int pass = 0; pass < kPassesPerSeed; pass++) {
                frames.run_pass();
            }
            sg_commit();
        });
        items.insert(logged.items.begin(), logged.items.end());
        EXPECT_FALSE(items.contains(SGX_LOGITEM_VULKAN_DEBUG_VALIDATION));
        draws += spy().calls("vkCmdDraw") + spy().calls("vkCmdDrawIndexed");
        dispatches += spy().calls("vkCmdDispatch");
        EXPECT_EQ(drawn(1, 1, [] { fill(kGreen); }), "G");
    }
    stop();

    // The test proves nothing unless many draws reached Vulkan and many kinds of mistake were made.
    const int seeds = static_cast<int>(last - first + 1);
    std::printf("%d draws, %d dispatches, %zu kinds of message\n", draws, dispatches, items.size());
    if (seeds >= 12) {
        EXPECT_GT(draws, 20 * seeds);
        EXPECT_GT(dispatches, 5 * seeds);
        EXPECT_THAT(items,
                    testing::IsSupersetOf(
                        {SGX_LOGITEM_DRAW_RANGE, SGX_LOGITEM_BINDING_OFFSET, SGX_LOGITEM_BINDING_MISMATCH,
                         SGX_LOGITEM_VIEW_PARENT_GONE, SGX_LOGITEM_ATTACHMENT_MISMATCH, SGX_LOGITEM_CALL_ORDER,
                         SGX_LOGITEM_SWAPCHAIN_STALE, SG_LOGITEM_VALIDATE_ABND_TEXTURE_BINDING_VS_COLOR_ATTACHMENT}));
    }
}

} // namespace
} // namespace misuse

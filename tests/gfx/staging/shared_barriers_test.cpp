// Writes, copies and blits that do not overlap share their barriers, and those that overlap keep their order. The tests
// count the calls of vkCmdPipelineBarrier2 and read the results back. Synchronization validation fails them if a
// necessary barrier is missing.
#include "gfx/rendering/scene.h"

#include <numeric>
#include <random>

namespace scene {
namespace {

constexpr int kSide = 32; // The width and height of an atlas. The tests write atlases one pixel at a time.

class SharedBarriers : public GfxTest {
protected:
    // Runs `frame` as a frame of its own, and returns how often it called vkCmdPipelineBarrier2.
    static int count_barriers(const std::function<void()>& frame) {
        sg_commit();
        const int before = spy().calls("vkCmdPipelineBarrier2");
        frame();
        sg_commit();
        return spy().calls("vkCmdPipelineBarrier2") - before;
    }

    static Words sequence(uint32_t count) {
        Words words(count);
        std::iota(words.begin(), words.end(), 0);
        return words;
    }

    static Words shuffled_sequence(uint32_t count) {
        Words words = sequence(count);
        std::shuffle(words.begin(), words.end(), std::mt19937(count));
        return words;
    }

    static sg_buffer make_dynamic_buffer(size_t words) {
        return sg_make_buffer({.size = words * sizeof(uint32_t), .usage = {.dynamic_update = true}});
    }

    static sg_image make_atlas(sg_image_desc desc) {
        desc.width = kSide;
        desc.height = kSide;
        desc.pixel_format = SG_PIXELFORMAT_R32UI;
        return sg_make_image(desc);
    }

    static sgx_buffer_region word_region(sg_buffer buffer, size_t index) {
        return {buffer, index * sizeof(uint32_t), sizeof(uint32_t)};
    }

    // Returns the region of one pixel. `index` counts pixels in the order that read_bytes returns them.
    static sgx_image_region pixel_region(sg_image image, uint32_t index, int mip = 0) {
        const int at = static_cast<int>(index);
        const int side = kSide >> mip;
        return {.image = image,
                .mip_level = mip,
                .x = at % side,
                .y = at / side % side,
                .slice = at / side / side,
                .width = 1,
                .height = 1,
                .num_slices = 1};
    }

    static Words read_image_words(sg_image image, int mip = 0) { return bytes_as<uint32_t>(read_bytes(image, mip)); }
};

TEST_F(SharedBarriers, ThousandsOfWritesToBuffersInAnyOrder) {
    constexpr uint32_t kCount = 2000;
    const sg_buffer buffers[] = {make_dynamic_buffer(kCount), make_buffer(Words(kCount))};
    const int barriers = count_barriers([&] {
        for (const uint32_t index : shuffled_sequence(kCount)) {
            for (const sg_buffer buffer : buffers) {
                sgx_write_buffer(word_region(buffer, index), SG_RANGE(index));
            }
        }
    });
    EXPECT_EQ(barriers, 2); // The second barrier returns the immutable buffer to its permanent state.
    for (const sg_buffer buffer : buffers) {
        EXPECT_EQ(read_words(buffer), sequence(kCount));
    }
}

TEST_F(SharedBarriers, WritesToTheMipsAndSlicesOfSeveralImages) {
    constexpr uint32_t kCount = 2 * kSide * kSide;
    const Words zeroes(kCount);
    const sg_image images[] = {
        make_atlas({.type = SG_IMAGETYPE_ARRAY,
                    .num_slices = 2,
                    .num_mipmaps = 2,
                    .data = {{range_of(zeroes), {zeroes.data(), range_of(zeroes).size / 4}}}}),
        make_atlas({.type = SG_IMAGETYPE_ARRAY, .usage = {.color_attachment = true}, .num_slices = 2}),
        make_atlas({.type = SG_IMAGETYPE_3D, .usage = {.dynamic_update = true}, .num_slices = 2}),
    };
    const int barriers = count_barriers([&] {
        for (const uint32_t index : shuffled_sequence(kCount)) {
            for (const sg_image image : images) {
                sgx_write_image(pixel_region(image, index), {SG_RANGE(index)});
            }
        }
        for (const uint32_t index : shuffled_sequence(kCount / 4)) {
            sgx_write_image(pixel_region(images[0], index, 1), {SG_RANGE(index)});
        }
    });
    EXPECT_EQ(barriers, 2);
    for (const sg_image image : images) {
        EXPECT_EQ(read_image_words(image), sequence(kCount));
    }
    EXPECT_EQ(read_image_words(images[0], 1), sequence(kCount / 4));
}

TEST_F(SharedBarriers, UnsealedWritesThatSpanStagingBatchesAndAlternateWithRegionWrites) {
    constexpr uint32_t kCount = kSide * kSide;
    start({.vulkan = {.copy_staging_buffer_size = 4096}});
    const sg_image image = make_atlas({.usage = {.write_unsealed = true}});
    const sg_buffer live = make_buffer(Words(kCount));
    const int barriers = count_barriers([&] {
        for (const uint32_t index : shuffled_sequence(kCount)) {
            const sgx_image_region at = pixel_region(image, index);
            sg_write_image_unsealed({.src = {.data = SG_RANGE(index), .bytes_per_row = 4, .bytes_per_slice = 4},
                                     .dst = {.image = image, .x = at.x, .y = at.y},
                                     .size = {1, 1, 1}});
            sgx_write_buffer(word_region(live, index), SG_RANGE(index));
        }
        sg_seal_image(image);
    });
    EXPECT_EQ(barriers, 4);
    EXPECT_EQ(read_image_words(image), sequence(kCount));
    EXPECT_EQ(read_words(live), sequence(kCount));
}

TEST_F(SharedBarriers, CopiesOfEveryKindAndBlits) {
    constexpr uint32_t kCount = kSide * kSide;
    const Words words = sequence(kCount);
    const sg_buffer source = make_buffer(words);
    const sg_image picture = make_atlas({.data = {{range_of(words)}}});
    const sg_image blit_source = make_atlas({.data = {{range_of(words)}}});
    const sg_buffer buffer = make_dynamic_buffer(kCount);
    const sg_image copied = make_atlas({.usage = {.dynamic_update = true}});
    const sg_image blitted = make_atlas({.usage = {.dynamic_update = true}});
    const int barriers = count_barriers([&] {
        for (const uint32_t i : shuffled_sequence(kCount)) {
            if (i % 2 == 0) {
                sgx_copy_buffer(word_region(buffer, i), word_region(source, i));
                sgx_copy_image(pixel_region(copied, i), pixel_region(picture, i));
            } else {
                sgx_copy_image_to_buffer(word_region(buffer, i), pixel_region(picture, i));
                sgx_copy_buffer_to_image(pixel_region(copied, i), word_region(source, i));
            }
            sgx_blit(pixel_region(blitted, i), pixel_region(blit_source, i), SG_FILTER_NEAREST);
        }
    });
    EXPECT_EQ(barriers, 2);
    EXPECT_EQ(read_words(buffer), words);
    EXPECT_EQ(read_image_words(copied), words);
    EXPECT_EQ(read_image_words(blitted), words);
}

TEST_F(SharedBarriers, AlternatingWritesAndBlitsToOneImage) {
    constexpr uint32_t kCount = kSide * kSide;
    const Words words = sequence(kCount);
    const sg_image source = make_atlas({.data = {{range_of(words)}}});
    const sg_image atlas = make_atlas({.usage = {.dynamic_update = true}});
    const int barriers = count_barriers([&] {
        for (const uint32_t i : shuffled_sequence(kCount)) {
            if (i % 2 == 0) {
                sgx_write_image(pixel_region(atlas, i), {SG_RANGE(i)});
            } else {
                sgx_blit(pixel_region(atlas, i), pixel_region(source, i), SG_FILTER_NEAREST);
            }
        }
    });
    // One barrier precedes the first write, one the first blit, and one returns the source to its permanent state.
    EXPECT_EQ(barriers, 3);
    EXPECT_EQ(read_image_words(atlas), words);
}

TEST_F(SharedBarriers, CopiesWithinABufferAndInBothDirectionsBetweenTwo) {
    constexpr uint32_t kCount = 300;
    const sg_buffer first = make_dynamic_buffer(size_t{3} * kCount), second = make_dynamic_buffer(size_t{2} * kCount);
    sgx_write_buffer({first}, range_of(sequence(kCount)));
    sgx_write_buffer({second}, range_of(sequence(kCount)));
    const int barriers = count_barriers([&] {
        for (const uint32_t i : shuffled_sequence(kCount)) {
            sgx_copy_buffer(word_region(first, kCount + i), word_region(first, i));
            sgx_copy_buffer(word_region(second, kCount + i), word_region(first, i));
            sgx_copy_buffer(word_region(first, 2 * kCount + i), word_region(second, i));
        }
    });
    EXPECT_EQ(barriers, 2); // The second barrier precedes the first read of `second`.
    for (const sg_buffer buffer : {first, second}) {
        const Words words = read_words(buffer);
        for (size_t i = 0; i < words.size(); i++) {
            ASSERT_EQ(words[i], i % kCount) << i;
        }
    }
}

TEST_F(SharedBarriers, RewritingManyBuffersNeedsOneBarrierPerRound) {
    std::vector<sg_buffer> buffers(50);
    std::generate(buffers.begin(), buffers.end(), [] { return make_dynamic_buffer(1); });
    const int barriers = count_barriers([&] {
        for (const uint32_t round : {1, 2, 3}) {
            for (const sg_buffer buffer : buffers) {
                sgx_write_buffer({buffer}, SG_RANGE(round));
            }
        }
    });
    EXPECT_EQ(barriers, 2); // New buffers need no barrier before the first round.
    EXPECT_EQ(read_words(buffers.back()), Words{3});
}

TEST_F(SharedBarriers, HundredsOfNewTexturesReachTheirPermanentStateWithFewBarriers) {
    start({.image_pool_size = 1000});
    std::vector<sg_image> textures(600);
    const int barriers = count_barriers([&] { std::ranges::generate(textures, [] { return make_texture("G"); }); });
    EXPECT_LE(barriers, 12);
    for (const size_t index : {0u, 511u, 512u, 599u}) {
        EXPECT_EQ(picture(render_texture(textures[index])), "G");
    }
}

TEST_F(SharedBarriers, ExceedingTheLimitOfTrackedRegionsCostsOneMoreBarrier) {
    constexpr int kSlices = 256;
    constexpr uint32_t kColumns = 150; // One region per column and slice: 38,400, and the limit is 32,768.
    const sg_image image =
        make_atlas({.type = SG_IMAGETYPE_ARRAY, .usage = {.color_attachment = true}, .num_slices = kSlices});
    const int barriers = count_barriers([&] {
        for (uint32_t i = 0; i < kColumns; i++) {
            sgx_image_region column = pixel_region(image, 2 * i); // Adjacent regions would be merged.
            column.num_slices = kSlices;
            sgx_write_image(column, {range_of(Words(kSlices, i))});
        }
    });
    EXPECT_EQ(barriers, 2);
    const Words words = read_image_words(image);
    for (uint32_t i = 0; i < kColumns; i++) {
        ASSERT_EQ(words[(kSlices - 1) * kSide * kSide + 2 * i], i);
    }
}

TEST_F(SharedBarriers, OverlappingWritesAndCopiesKeepTheirOrder) {
    constexpr size_t kCount = size_t{kSide} * kSide;
    Words in_buffer = sequence(kCount), in_image = sequence(kCount);
    const sg_buffer buffer = make_buffer(in_buffer);
    const sg_image image = make_atlas({.data = {{range_of(in_image)}}});
    std::mt19937 random(1);
    for (uint32_t step = 0; step < 2000; step++) {
        const size_t count = 1 + random() % 8;
        const size_t at = random() % kSide * kSide + random() % (kSide - count + 1); // within a row
        const size_t other = random() % (kCount - count + 1);
        const sgx_buffer_region range{buffer, other * 4, count * 4};
        sgx_image_region row = pixel_region(image, static_cast<uint32_t>(at));
        row.width = static_cast<int>(count);
        const Words values(count, step);
        const auto kind = random() % 16;
        if (kind < 5) {
            sgx_write_buffer(range, range_of(values));
            std::copy_n(values.data(), count, &in_buffer[other]);
        } else if (kind < 11) {
            sgx_write_image(row, {range_of(values)});
            std::copy_n(values.data(), count, &in_image[at]);
        } else if (kind == 11) {
            sgx_copy_image_to_buffer(range, row);
            std::copy_n(&in_image[at], count, &in_buffer[other]);
        } else if (kind == 12) {
            sgx_copy_buffer_to_image(row, range);
            std::copy_n(&in_buffer[other], count, &in_image[at]);
        } else if (at + count <= other || other + count <= at) {
            sgx_copy_buffer(range, {buffer, at * 4, count * 4});
            std::copy_n(&in_buffer[at], count, &in_buffer[other]);
        }
    }
    EXPECT_EQ(read_words(buffer), in_buffer);
    EXPECT_EQ(read_image_words(image), in_image);
}

} // namespace
} // namespace scene

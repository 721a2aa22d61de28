// Writes, copies and blits that do not overlap share their barriers, and those that do keep their order.
// Synchronization validation judges what is left out.
#include "gfx/rendering/scene.h"

#include <numeric>
#include <random>

namespace scene {
namespace {

constexpr int kSide = 32; // of the atlases, which are written one pixel at a time

class SharedBarriers : public GfxTest {
protected:
    // The calls of vkCmdPipelineBarrier2 in a frame of its own.
    static int barriers_of(const std::function<void()>& frame) {
        sg_commit();
        const int before = spy().calls("vkCmdPipelineBarrier2");
        frame();
        sg_commit();
        return spy().calls("vkCmdPipelineBarrier2") - before;
    }

    static Words counting(uint32_t count) {
        Words words(count);
        std::iota(words.begin(), words.end(), 0);
        return words;
    }

    static Words shuffled(uint32_t count) {
        Words words = counting(count);
        std::shuffle(words.begin(), words.end(), std::mt19937(count));
        return words;
    }

    static sg_buffer make_dynamic(size_t words) {
        return sg_make_buffer({.size = words * sizeof(uint32_t), .usage = {.dynamic_update = true}});
    }

    static sg_image make_atlas(sg_image_desc desc) {
        desc.width = desc.height = kSide;
        desc.pixel_format = SG_PIXELFORMAT_R32UI;
        return sg_make_image(desc);
    }

    static sgx_buffer_region word(sg_buffer buffer, size_t index) {
        return {buffer, index * sizeof(uint32_t), sizeof(uint32_t)};
    }

    // In the order of read_bytes.
    static sgx_image_region pixel(sg_image image, uint32_t index, int mip = 0) {
        const int at = static_cast<int>(index);
        const int side = kSide >> mip;
        return {image, false, mip, at % side, at / side % side, at / side / side, 1, 1, 1};
    }

    static Words words_of(sg_image image, int mip = 0) { return bytes_as<uint32_t>(read_bytes(image, mip)); }
};

TEST_F(SharedBarriers, ThousandsOfWritesToBuffersInAnyOrder) {
    constexpr uint32_t kCount = 2000;
    const sg_buffer buffers[] = {make_dynamic(kCount), make_buffer(Words(kCount))};
    const int barriers = barriers_of([&] {
        for (const uint32_t index : shuffled(kCount)) {
            for (const sg_buffer buffer : buffers) {
                sgx_write_buffer(word(buffer, index), SG_RANGE(index));
            }
        }
    });
    EXPECT_EQ(barriers, 2); // The second readies the immutable one for passes.
    for (const sg_buffer buffer : buffers) {
        EXPECT_EQ(read_words(buffer), counting(kCount));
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
    const int barriers = barriers_of([&] {
        for (const uint32_t index : shuffled(kCount)) {
            for (const sg_image image : images) {
                sgx_write_image(pixel(image, index), {SG_RANGE(index)});
            }
        }
        for (const uint32_t index : shuffled(kCount / 4)) {
            sgx_write_image(pixel(images[0], index, 1), {SG_RANGE(index)});
        }
    });
    EXPECT_EQ(barriers, 2);
    for (const sg_image image : images) {
        EXPECT_EQ(words_of(image), counting(kCount));
    }
    EXPECT_EQ(words_of(images[0], 1), counting(kCount / 4));
}

TEST_F(SharedBarriers, UnsealedWritesAcrossBatchesAndBetweenLiveWrites) {
    constexpr uint32_t kCount = kSide * kSide;
    start({.vulkan = {.copy_staging_buffer_size = 4096}});
    const sg_image image = make_atlas({.usage = {.write_unsealed = true}});
    const sg_buffer live = make_buffer(Words(kCount));
    const int barriers = barriers_of([&] {
        for (const uint32_t index : shuffled(kCount)) {
            const sgx_image_region at = pixel(image, index);
            sg_write_image_unsealed(
                {.src = {SG_RANGE(index), 0, 4, 4}, .dst = {image, 0, at.x, at.y}, .size = {1, 1, 1}});
            sgx_write_buffer(word(live, index), SG_RANGE(index));
        }
        sg_seal_image(image);
    });
    EXPECT_EQ(barriers, 4);
    EXPECT_EQ(words_of(image), counting(kCount));
    EXPECT_EQ(read_words(live), counting(kCount));
}

TEST_F(SharedBarriers, CopiesOfEveryKindAndBlits) {
    constexpr uint32_t kCount = kSide * kSide;
    const Words words = counting(kCount);
    const sg_buffer source = make_buffer(words);
    const sg_image picture = make_atlas({.data = {{range_of(words)}}});
    const sg_image blit_source = make_atlas({.data = {{range_of(words)}}});
    const sg_buffer buffer = make_dynamic(kCount);
    const sg_image copied = make_atlas({.usage = {.dynamic_update = true}});
    const sg_image blitted = make_atlas({.usage = {.dynamic_update = true}});
    const int barriers = barriers_of([&] {
        for (const uint32_t i : shuffled(kCount)) {
            if (i % 2 == 0) {
                sgx_copy_buffer(word(buffer, i), word(source, i));
                sgx_copy_image(pixel(copied, i), pixel(picture, i));
            } else {
                sgx_copy_image_to_buffer(word(buffer, i), pixel(picture, i));
                sgx_copy_buffer_to_image(pixel(copied, i), word(source, i));
            }
            sgx_blit(pixel(blitted, i), pixel(blit_source, i), SG_FILTER_NEAREST);
        }
    });
    EXPECT_EQ(barriers, 2);
    EXPECT_EQ(read_words(buffer), words);
    EXPECT_EQ(words_of(copied), words);
    EXPECT_EQ(words_of(blitted), words);
}

TEST_F(SharedBarriers, WritesAndBlitsThatTakeTurnsOnOneImage) {
    constexpr uint32_t kCount = kSide * kSide;
    const Words words = counting(kCount);
    const sg_image source = make_atlas({.data = {{range_of(words)}}});
    const sg_image atlas = make_atlas({.usage = {.dynamic_update = true}});
    const int barriers = barriers_of([&] {
        for (const uint32_t i : shuffled(kCount)) {
            if (i % 2 == 0) {
                sgx_write_image(pixel(atlas, i), {SG_RANGE(i)});
            } else {
                sgx_blit(pixel(atlas, i), pixel(source, i), SG_FILTER_NEAREST);
            }
        }
    });
    EXPECT_EQ(barriers, 3); // One for the first of each kind, and one to ready the source for passes.
    EXPECT_EQ(words_of(atlas), words);
}

TEST_F(SharedBarriers, CopiesWithinABufferAndBackAndForth) {
    constexpr uint32_t kCount = 300;
    const sg_buffer first = make_dynamic(size_t{3} * kCount), second = make_dynamic(size_t{2} * kCount);
    sgx_write_buffer({first}, range_of(counting(kCount)));
    sgx_write_buffer({second}, range_of(counting(kCount)));
    const int barriers = barriers_of([&] {
        for (const uint32_t i : shuffled(kCount)) {
            sgx_copy_buffer(word(first, kCount + i), word(first, i));
            sgx_copy_buffer(word(second, kCount + i), word(first, i));
            sgx_copy_buffer(word(first, 2 * kCount + i), word(second, i));
        }
    });
    EXPECT_EQ(barriers, 2); // The second comes when `second` is first read.
    for (const sg_buffer buffer : {first, second}) {
        const Words words = read_words(buffer);
        for (size_t i = 0; i < words.size(); i++) {
            ASSERT_EQ(words[i], i % kCount) << i;
        }
    }
}

TEST_F(SharedBarriers, RewritingManyBuffersTakesOneForEachRound) {
    std::vector<sg_buffer> buffers(50);
    std::generate(buffers.begin(), buffers.end(), [] { return make_dynamic(1); });
    const int barriers = barriers_of([&] {
        for (const uint32_t round : {1, 2, 3}) {
            for (const sg_buffer buffer : buffers) {
                sgx_write_buffer({buffer}, SG_RANGE(round));
            }
        }
    });
    EXPECT_EQ(barriers, 2); // New buffers need none before the first.
    EXPECT_EQ(read_words(buffers.back()), Words{3});
}

TEST_F(SharedBarriers, HundredsOfNewTexturesAreAllReadiedForPasses) {
    start({.image_pool_size = 1000});
    std::vector<sg_image> textures(600);
    const int barriers = barriers_of([&] { std::ranges::generate(textures, [] { return make_texture("G"); }); });
    EXPECT_LE(barriers, 12);
    for (const size_t index : {0u, 511u, 512u, 599u}) {
        EXPECT_EQ(picture(render_texture(textures[index])), "G");
    }
}

TEST_F(SharedBarriers, MoreBoxesThanAreKeptTakeOneMore) {
    constexpr int kSlices = 256;
    constexpr uint32_t kColumns = 150; // Each is a box in every slice, so there are 38,400.
    const sg_image image =
        make_atlas({.type = SG_IMAGETYPE_ARRAY, .usage = {.color_attachment = true}, .num_slices = kSlices});
    const int barriers = barriers_of([&] {
        for (uint32_t i = 0; i < kColumns; i++) {
            sgx_image_region column = pixel(image, 2 * i); // not adjacent, which would join them
            column.num_slices = kSlices;
            sgx_write_image(column, {range_of(Words(kSlices, i))});
        }
    });
    EXPECT_EQ(barriers, 2);
    const Words words = words_of(image);
    for (uint32_t i = 0; i < kColumns; i++) {
        ASSERT_EQ(words[(kSlices - 1) * kSide * kSide + 2 * i], i);
    }
}

TEST_F(SharedBarriers, OverlappingWritesAndCopiesKeepTheirOrder) {
    constexpr size_t kCount = size_t{kSide} * kSide;
    Words in_buffer = counting(kCount), in_image = counting(kCount);
    const sg_buffer buffer = make_buffer(in_buffer);
    const sg_image image = make_atlas({.data = {{range_of(in_image)}}});
    std::mt19937 random(1);
    for (uint32_t step = 0; step < 2000; step++) {
        const size_t count = 1 + random() % 8;
        const size_t at = random() % kSide * kSide + random() % (kSide - count + 1); // within a row
        const size_t other = random() % (kCount - count + 1);
        const sgx_buffer_region range{buffer, other * 4, count * 4};
        sgx_image_region row = pixel(image, static_cast<uint32_t>(at));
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
    EXPECT_EQ(words_of(image), in_image);
}

} // namespace
} // namespace scene

// Random arguments for writes, copies and reads, some of them invalid.
#pragma once

#include "support/fixture.h"

#include <climits>
#include <random>

namespace support {

template <class Value>
using Choices = std::initializer_list<Value>;

// Generates random arguments. Most are valid, so that a call usually has one mistake and gets past the other checks.
class Arguments {
public:
    explicit Arguments(uint32_t seed) : random_(seed) {}

    int below(int limit) { return static_cast<int>(random_() % static_cast<uint32_t>(std::max(limit, 1))); }
    bool one_in(int count) { return below(count) == 0; }

    template <class Container>
    auto any_of(const Container& items) {
        return *(std::begin(items) + below(static_cast<int>(std::size(items))));
    }

    // Usually returns `value`, and occasionally a boundary value or an off-by-one.
    int maybe_corrupt(int value) {
        return one_in(30) ? any_of(Choices<int>{-1, 0, value + 1, value - 1, value * 2, INT_MAX, INT_MIN, 1 << 30})
                          : value;
    }

    size_t maybe_corrupt(size_t value) {
        const Choices<size_t> wrong{0, value + 1, value - 1, value * 2, SIZE_MAX, SIZE_MAX - value, size_t{1} << 63};
        return one_in(12) ? any_of(wrong) : value;
    }

    template <class Value>
    const Value* maybe_null(const Value& value) {
        return one_in(60) ? nullptr : &value;
    }

    // Returns host memory that stays allocated until the seed ends. Occasionally its size is wrong or its pointer is
    // null.
    sg_range host_memory(size_t size) {
        size = std::min(size, size_t{1} << 16);
        if (one_in(12)) {
            size = any_of(Choices<size_t>{0, size / 2, size + 1, size - (size > 0)});
        }
        if (one_in(40)) {
            return {nullptr, size};
        }
        return {blocks_.emplace_back(size).data(), size};
    }

    sgx_buffer_region region_of(sg_buffer buffer) {
        const int size = static_cast<int>(sg_query_buffer_size(buffer));
        const int offset = below(size) & (one_in(4) ? ~0 : ~15);
        return {buffer, maybe_corrupt(size_t(offset)), maybe_corrupt(size_t(below(std::min(size - offset, 200) + 1)))};
    }

    sgx_image_region region_of(sg_image image) {
        const sg_image_desc desc = sg_query_image_desc(image);
        const int mip = below(desc.num_mipmaps);
        const int block = sg_query_pixelformat(format_of(image)).compressed ? 4 : 1;
        const auto [x, width] = random_span(std::max(desc.width >> mip, 1), block);
        const auto [y, height] = random_span(std::max(desc.height >> mip, 1), block);
        const auto [z, depth] =
            random_span(std::max(desc.num_slices >> (desc.type == SG_IMAGETYPE_3D ? mip : 0), 1), 1);
        return {.image = image,
                .swapchain = one_in(25),
                .mip_level = maybe_corrupt(mip),
                .x = maybe_corrupt(x),
                .y = maybe_corrupt(y),
                .slice = maybe_corrupt(z),
                .width = maybe_corrupt(width),
                .height = maybe_corrupt(height),
                .num_slices = maybe_corrupt(depth)};
    }

    // Returns the image's format, or R8 for an invalid image.
    static sg_pixel_format format_of(sg_image image) {
        return std::max(sg_query_image_pixelformat(image), SG_PIXELFORMAT_R8);
    }

private:
    // Returns the start and length of a range within `limit` pixels. The start is a multiple of `block`.
    std::pair<int, int> random_span(int limit, int block) {
        const int start = one_in(2) ? 0 : below(limit) / block * block;
        return {start, one_in(2) ? limit - start : std::min((1 + below(4)) * block, limit - start)};
    }

    std::mt19937 random_;
    std::vector<Bytes> blocks_;
};

} // namespace support

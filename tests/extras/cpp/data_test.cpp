// Tests which bytes extras/gfx.hpp passes to gfx.h, on the dummy back end.
#include "gfx/frontend/fixture.h"
#include "extras/gfx.hpp"

#include <cstring>
#include <span>
#include <string_view>

namespace {

using testing::ElementsAre;
using testing::Pair;

struct Point {
    int32_t x, y;
};

std::pair<const void*, size_t> pointer_and_size(sg_range range) {
    return {range.ptr, range.size};
}

TEST(Range, CoversTheBytesOfAValue) {
    const Point point{};
    const struct { int16_t data, size; } like_a_container{};
    EXPECT_THAT(pointer_and_size(saker::range(point)), Pair(&point, 8));
    EXPECT_THAT(pointer_and_size(saker::range(like_a_container)), Pair(&like_a_container, 4));
}

TEST(Range, CoversTheElementsOfAContainer) {
    const Point plain[3] = {};
    const float matrix[3][4] = {};
    const std::array<Point, 5> array{};
    std::vector<Point> vector(7);
    vector.reserve(100);
    EXPECT_THAT(pointer_and_size(saker::range(plain)), Pair(&plain, 24));
    EXPECT_THAT(pointer_and_size(saker::range(matrix)), Pair(&matrix, 48));
    EXPECT_THAT(pointer_and_size(saker::range(array)), Pair(&array, 40));
    EXPECT_THAT(pointer_and_size(saker::range(vector)), Pair(vector.data(), 56));
    EXPECT_EQ(saker::range(std::vector<Point>()).size, 0U);
    EXPECT_EQ(saker::range(std::array<Point, 0>()).size, 0U);
}

TEST(Range, CoversTheElementsOfAView) {
    const Point points[9] = {};
    const char* text = "three";
    EXPECT_THAT(pointer_and_size(saker::range(std::span(points))), Pair(&points[0], 72));
    EXPECT_THAT(pointer_and_size(saker::range(std::span(points).subspan(2, 3))), Pair(&points[2], 24));
    EXPECT_THAT(pointer_and_size(saker::range(std::string_view(text))), Pair(text, 5));
    EXPECT_THAT(pointer_and_size(saker::range(sg_range{points, 3})), Pair(&points[0], 3));
}

class Data : public core::Core {};

TEST_F(Data, EveryOverloadPassesTheRightBytes) {
    static std::vector<std::vector<int32_t>> seen;
    seen.clear();
    const sg_trace_hooks hooks{.append_buffer = [](sg_buffer, const sg_range* data, int, void*) {
        std::memcpy(seen.emplace_back(data->size / 4).data(), data->ptr, data->size);
    }};
    sg_install_trace_hooks(&hooks);
    const saker::Buffer buffer(core::stream_buffer());
    const int32_t number = 6;
    sg_range range = SG_RANGE(number);
    const struct {
        sg_range range;
        operator sg_range() const { return range; }
    } convertible{range};

    EXPECT_EQ(sg_append_buffer(buffer, Point{1, 2}), 0);
    EXPECT_EQ(sg_append_buffer(buffer, std::vector{3, 4, 5}), 8);
    sg_append_buffer(buffer, range);
    sg_append_buffer(buffer, &range);
    sg_append_buffer(buffer, {&number, 4});
    sg_append_buffer(buffer, convertible);
    EXPECT_THAT(seen, ElementsAre(ElementsAre(1, 2), ElementsAre(3, 4, 5), ElementsAre(6), ElementsAre(6),
                                  ElementsAre(6), ElementsAre(6)));
}

} // namespace

// Runs shaders that need optional device features or use no sampler, on a device that gfx.h creates. The expected
// offsets are worked out from the layout rules.
//
// The shaders are in shaders/extended.glsl. Its "@module x" gives the generated types and functions the prefix x_.
#include "support/fixture.h"

#include "extended.glsl.h"

#include <gmock/gmock.h>

#include <cstring>

namespace {

using namespace support;
using testing::ElementsAre;

static_assert(offsetof(x_narrow_t, word) == 2 && offsetof(x_narrow_t, halves) == 4 &&
              offsetof(x_narrow_t, bytes) == 8 && offsetof(x_narrow_t, words) == 16 && sizeof(x_narrow_t) == 48);
static_assert(offsetof(x_tight_t, origin) == 4 && offsetof(x_tight_t, step) == 16 && offsetof(x_tight_t, turn) == 28 &&
              offsetof(x_tight_t, weights) == 64 && sizeof(x_tight_t) == 80);
static_assert(sizeof(x_plain_t) == 16 && sizeof(x_mesh_t) == 4 && sizeof(x_vertex_t) == 20);
static_assert(std::is_same_v<decltype(x_start_t::head), uint64_t> && offsetof(x_start_t, scale) == 8 &&
              sizeof(x_start_t) == 16 && offsetof(x_cursor_t, at) == 8 && sizeof(x_cursor_t) == 16);

// Dispatches one invocation with `blocks` in slots 0 and up, and returns the resulting contents of the storage buffer.
template <class Storage, class... Blocks>
Storage run_compute(const sg_shader_desc* shader, Storage storage, const Blocks&... blocks) {
    const sg_buffer buffer = sg_make_buffer({.usage = {.storage_buffer = true}, .data = SG_RANGE(storage)});
    const sg_pipeline pipeline = sg_make_pipeline({.compute = true, .shader = sg_make_shader(shader)});
    const sg_bindings bindings{.views = {storage_view(buffer)}};
    sg_begin_pass({.compute = true});
    sg_apply_pipeline(pipeline);
    sg_apply_bindings(bindings);
    int slot = 0;
    (sg_apply_uniforms(slot++, SG_RANGE(blocks)), ...);
    sg_dispatch(1, 1, 1);
    sg_end_pass();
    sg_commit();
    return bytes_as<Storage>(read_bytes(buffer)).at(0);
}

Pixels draw_row(const sg_shader_desc* shader, int width, const std::function<void()>& draw) {
    const sg_image target = make_target(width, 1);
    const sg_pipeline pipeline =
        sg_make_pipeline({.shader = sg_make_shader(shader), .colors = {{.pixel_format = SG_PIXELFORMAT_RGBA8}}});
    begin_clearing(target);
    sg_apply_pipeline(pipeline);
    draw();
    sg_end_pass();
    sg_commit();
    return read_pixels(target);
}

// A mapped buffer that shaders access by device address. It is created directly with Vulkan, on gfx.h's device.
class AddressedMemory {
public:
    explicit AddressedMemory(VkDeviceSize size) {
        const sg_vulkan_environment vulkan = sg_query_desc().environment.vulkan;
        volkLoadInstance(static_cast<VkInstance>(const_cast<void*>(vulkan.instance)));
        device_ = static_cast<VkDevice>(const_cast<void*>(vulkan.device));
        const VkBufferCreateInfo buffer_info{.sType = VK_STRUCTURE_TYPE_BUFFER_CREATE_INFO,
                                             .size = size,
                                             .usage = VK_BUFFER_USAGE_SHADER_DEVICE_ADDRESS_BIT};
        check(vkCreateBuffer(device_, &buffer_info, nullptr, &buffer_), "vkCreateBuffer");
        allocate(static_cast<VkPhysicalDevice>(const_cast<void*>(vulkan.physical_device)));
        check(vkBindBufferMemory(device_, buffer_, memory_, 0), "vkBindBufferMemory");
        check(vkMapMemory(device_, memory_, 0, size, 0, &mapped), "vkMapMemory");
        const VkBufferDeviceAddressInfo info{.sType = VK_STRUCTURE_TYPE_BUFFER_DEVICE_ADDRESS_INFO, .buffer = buffer_};
        address = vkGetBufferDeviceAddress(device_, &info);
    }

    AddressedMemory(const AddressedMemory&) = delete;
    AddressedMemory& operator=(const AddressedMemory&) = delete;

    ~AddressedMemory() {
        vkDestroyBuffer(device_, buffer_, nullptr);
        vkFreeMemory(device_, memory_, nullptr);
    }

    void* mapped = nullptr;
    VkDeviceAddress address = 0;

private:
    void allocate(VkPhysicalDevice physical_device) {
        VkMemoryRequirements requirements;
        vkGetBufferMemoryRequirements(device_, buffer_, &requirements);
        VkPhysicalDeviceMemoryProperties memory;
        vkGetPhysicalDeviceMemoryProperties(physical_device, &memory);
        uint32_t type = 0;
        while (!(requirements.memoryTypeBits >> type & 1) ||
               !(memory.memoryTypes[type].propertyFlags & VK_MEMORY_PROPERTY_HOST_COHERENT_BIT)) {
            type++;
        }
        const VkMemoryAllocateFlagsInfo flags{.sType = VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_FLAGS_INFO,
                                              .flags = VK_MEMORY_ALLOCATE_DEVICE_ADDRESS_BIT};
        const VkMemoryAllocateInfo info{.sType = VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_INFO,
                                        .pNext = &flags,
                                        .allocationSize = requirements.size,
                                        .memoryTypeIndex = type};
        check(vkAllocateMemory(device_, &info, nullptr, &memory_), "vkAllocateMemory");
    }

    VkDevice device_ = VK_NULL_HANDLE;
    VkBuffer buffer_ = VK_NULL_HANDLE;
    VkDeviceMemory memory_ = VK_NULL_HANDLE;
};

class Extended : public GfxTest {
protected:
    void SetUp() override { start_windowless(); }
};

TEST_F(Extended, ScalarsOfEveryWidthAreReadAndWritten) {
    constexpr uint16_t kHalfOneAndAHalf = 0x3E00, kHalfTwo = 0x4000, kHalfThreeAndAHalf = 0x4300;
    const x_narrow_t narrow{
        .byte = 250, .word = -300, .halves = {kHalfOneAndAHalf, kHalfTwo}, .bytes = {1, 2, 10}, .words = {{1}, {100}}};
    const x_wide_t wide{.scale = -2, .large = 0x1234'5678'9ABC'DEF0, .fine = 0x1p-40};
    const x_sums_t sums = run_compute(x_widths_shader_desc(sg_query_backend()), x_sums_t{}, narrow, wide);
    EXPECT_EQ(sums.wrapped, 4);                          // byte + bytes.z, modulo 256
    EXPECT_EQ(sums.product, -30'000);                    // word * words[1]
    EXPECT_EQ(sums.sum, kHalfThreeAndAHalf);             // halves.x + halves.y
    EXPECT_EQ(sums.shifted, -2 * 0x0123'4567'89AB'CDEF); // scale * (large >> 4)
    EXPECT_EQ(sums.exact, 1 + 0x1p-40);                  // 1 + fine
}

TEST_F(Extended, ScalarLayoutPacksBlocksTightly) {
    const x_tight_t tight{.first = 1,
                          .origin = {{10, 20, 30}},
                          .step = {1, 2, 3},
                          .turn = {0, 0, 0, 0, 0, 0, 7, 8, 9},
                          .weights = {0, 20}};
    const x_plain_t plain{.factors = {0, 0, 100}, .last = 3};
    // The buffer holds a total and two vertices of five floats. The shader sets the total to first + weights[1] +
    // factors[2] * last, and the second vertex to (origin + step, turn[2].yz).
    EXPECT_THAT(run_compute(x_tight_shader_desc(sg_query_backend()), std::array<float, 11>{}, tight, plain),
                ElementsAre(321, 0, 0, 0, 0, 0, 11, 22, 33, 8, 9));
}

TEST_F(Extended, AShaderFollowsBufferReferences) {
    struct Node {
        uint64_t next, key;
    };
    const AddressedMemory memory(3 * sizeof(Node));
    const auto address_of = [&](size_t node) { return memory.address + node * sizeof(Node); };
    const Node nodes[3] = {{address_of(2), 5}, {0, 7}, {address_of(1), 40}};
    std::memcpy(memory.mapped, nodes, sizeof(nodes));

    struct Found {
        x_found_t head;
        x_cursor_t cursors[2];
    };
    const Found found =
        run_compute(x_chase_shader_desc(sg_query_backend()), Found{.cursors = {{}, {.bias = 2, .at = address_of(2)}}},
                    x_start_t{.head = address_of(0), .scale = 10});
    // The list runs through nodes 0, 2 and 1. The shader writes the keys of its first and third nodes times `scale`,
    // and then the key of the node that cursors[1] points at plus `bias`.
    EXPECT_THAT(found.head.keys, ElementsAre(50, 70, 42));
}

TEST_F(Extended, DrawParametersWorkWithoutAnExtensionDirective) {
    const std::array<sgx_draw_command, 3> commands{{{3, 1, 0, 30}, {3, 1, 0, 20}, {3, 1, 0, 10}}};
    const sg_buffer buffer = sg_make_buffer({.usage = {.ext = {.indirect_buffer = true}}, .data = range_of(commands)});
    const auto draw = [&] { sgx_draw_indirect({.buffer = buffer, .num_draws = 3}); };
    // Each draw fills pixel gl_DrawID, with red = gl_DrawID and green = gl_BaseInstance + gl_BaseVertex.
    EXPECT_THAT(draw_row(x_draws_shader_desc(sg_query_backend()), 3, draw),
                ElementsAre(Pixel{0, 30, 0, 255}, Pixel{1, 20, 0, 255}, Pixel{2, 10, 0, 255}));
}

TEST_F(Extended, VaryingsMayTakeMoreThanSixteenLocations) {
    // The vertex shader outputs values[i] = i for 23 locations, and 99 in one more. The pixel holds values[15],
    // values[16], values[22] and that last output.
    EXPECT_THAT(draw_row(x_many_shader_desc(sg_query_backend()), 1, [] { sg_draw(0, 3, 1); }),
                ElementsAre(Pixel{15, 16, 22, 99}));
}

TEST_F(Extended, TexturesAreFetchedWithoutASampler) {
    const std::array<float, 6> texels{1, 2, 3, 4, 5, 60};
    const sg_image floats =
        sg_make_image({.width = 3, .height = 2, .pixel_format = SG_PIXELFORMAT_R32F, .data = {{range_of(texels)}}});
    const sg_image depths = make_target(2, 2, SG_PIXELFORMAT_DEPTH);
    sg_begin_pass({.action = {.depth = {SG_LOADACTION_CLEAR, SG_STOREACTION_STORE, 0.2F}},
                   .attachments = {.depth_stencil = depth_view(depths)}});
    sg_end_pass();
    const sg_bindings bindings{.views = {texture_view(floats), texture_view(depths)}};
    const auto draw = [&] {
        sg_apply_bindings(bindings);
        sg_draw(0, 3, 1);
    };
    // The pixel holds the last texel of `floats`, the last depth (0.2 * 255), and the width and height of `floats`.
    EXPECT_THAT(draw_row(x_fetch_shader_desc(sg_query_backend()), 1, draw), ElementsAre(Pixel{60, 51, 3, 2}));
}

} // namespace

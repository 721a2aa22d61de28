// Beside your own Vulkan code. The program makes a VkImage and a VkSampler, lays a mosaic in the image with raw copy
// commands from a buffer of the library's, and has gfx.h draw it.
#include "support/sample.h"

#include "interop.glsl.h"

#include <volk.h>

#include <bit>

namespace {

constexpr int kSide = 13; // tiles
constexpr int kPaletteSize = 32;

VkDevice device;
VkImage own_image;
VkDeviceMemory own_memory;
VkSampler own_sampler;

mesh box;
sg_image mosaic;
sg_buffer palette;
sg_bindings bindings;
sg_pipeline pipeline;

void check(VkResult result, const char* what) {
    if (result != VK_SUCCESS) {
        sample_fail("cannot %s: VkResult %d", what, result);
    }
}

void make_own_objects() {
    const VkImageCreateInfo image{.sType = VK_STRUCTURE_TYPE_IMAGE_CREATE_INFO,
                                  .imageType = VK_IMAGE_TYPE_2D,
                                  .format = VK_FORMAT_R8G8B8A8_UNORM,
                                  .extent = {kSide, kSide, 1},
                                  .mipLevels = 1,
                                  .arrayLayers = 1,
                                  .samples = VK_SAMPLE_COUNT_1_BIT,
                                  .usage = VK_IMAGE_USAGE_SAMPLED_BIT | VK_IMAGE_USAGE_TRANSFER_DST_BIT};
    check(vkCreateImage(device, &image, nullptr, &own_image), "create an image");

    VkMemoryRequirements needs;
    vkGetImageMemoryRequirements(device, own_image, &needs);
    const VkMemoryAllocateInfo memory{.sType = VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_INFO,
                                      .allocationSize = needs.size,
                                      .memoryTypeIndex = static_cast<uint32_t>(std::countr_zero(needs.memoryTypeBits))};
    check(vkAllocateMemory(device, &memory, nullptr, &own_memory), "allocate memory");
    check(vkBindImageMemory(device, own_image, own_memory, 0), "bind memory");

    const VkSamplerCreateInfo nearest{.sType = VK_STRUCTURE_TYPE_SAMPLER_CREATE_INFO};
    check(vkCreateSampler(device, &nearest, nullptr, &own_sampler), "create a sampler");
}

void init() {
    sg_setup({.logger = {.func = sample_log}, .environment = sglue_environment()});
    device = handle_from<VkDevice>(sg_query_desc().environment.vulkan.device);
    make_own_objects();

    mosaic =
        sg_make_image({.width = kSide, .height = kSide, .pixel_format = SG_PIXELFORMAT_RGBA8, .vk_image = own_image});
    const sg_sampler sampler = sg_make_sampler({.vk_sampler = own_sampler});

    uint32_t colors[kPaletteSize];
    for (int i = 0; i < kPaletteSize; i++) {
        colors[i] = color_pack(color_ramp(i / (kPaletteSize - 1.0f)));
    }
    palette = sg_make_buffer({.data = saker::range(colors)});

    box = mesh_box(0.06f);
    bindings = mesh_bindings(box);
    bindings.views[VIEW_mosaic] = sg_make_view({.texture = {.image = mosaic}});
    bindings.samplers[SMP_nearest] = sampler;
    pipeline = sg_make_pipeline(mesh_pipeline_desc(sg_make_shader(tiled_shader_desc(sg_query_backend()))));
}

// One copy for each tile, from the place of its colour in the palette.
void lay_tiles() {
    const sg_vk_buffer_info source = sg_vk_query_buffer_info(palette);
    VkBufferImageCopy tiles[kSide * kSide];
    for (int i = 0; i < kSide * kSide; i++) {
        const int x = i % kSide;
        const int y = i / kSide;
        const int ring = abs(x - kSide / 2) + abs(y - kSide / 2);
        const long color = lroundf((kPaletteSize - 1) * (0.5f + 0.5f * cosf(0.42f * ring - 1.5f * sample_time())));
        tiles[i] = {.bufferOffset = source.offset + color * sizeof(uint32_t),
                    .imageSubresource = {.aspectMask = VK_IMAGE_ASPECT_COLOR_BIT, .layerCount = 1},
                    .imageOffset = {x, y, 0},
                    .imageExtent = {1, 1, 1}};
    }

    // With the uses declared, gfx.h records the barriers before the copy and after it.
    const void* commands = sgx_begin_native({.uses = {{.buffer = palette, .access = SGX_ACCESS_TRANSFER_SRC},
                                                      {.image = mosaic, .access = SGX_ACCESS_TRANSFER_DST}}});
    if (commands) {
        vkCmdCopyBufferToImage(handle_from<VkCommandBuffer>(commands), handle_from<VkBuffer>(source.buffer), own_image,
                               VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL, kSide * kSide, tiles);
    }
    sgx_end_native();
}

void frame() {
    lay_tiles();
    sg_begin_pass({.swapchain = sglue_swapchain()});
    draw_backdrop();
    sg_apply_pipeline(pipeline);
    camera_apply(camera_looking(orbit(-0.7f, 5.3f, 2.9f), {0, -0.1f, 0}, sample_aspect()));
    mesh_draw(box, mat4_rotation(0.2f * sample_time(), {0, 1, 0}), rgb(COLOR_NIGHT), &bindings);
    sg_end_pass();
    sample_end_frame();
    sg_commit();
}

// sg_shutdown waits for the GPU, and leaves wrapped objects to their owner.
void cleanup() {
    sg_shutdown();
    vkDestroySampler(device, own_sampler, nullptr);
    vkDestroyImage(device, own_image, nullptr);
    vkFreeMemory(device, own_memory, nullptr);
}

} // namespace

sapp_desc sokol_main(int argc, char* argv[]) {
    sample_parse_arguments(argc, argv, nullptr);
    return sample_window(
        {.init_cb = init, .frame_cb = frame, .cleanup_cb = cleanup, .sample_count = 4, .window_title = "interop"});
}

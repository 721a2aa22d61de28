#include "saker/frames.h"

#include <cstdio>
#include <cstdlib>

namespace bench {

Library::Library(sg_desc desc) {
    desc.logger.func = [](const char*, uint32_t, uint32_t, const char* message, uint32_t, const char*, void*) {
        std::fprintf(stderr, "%s\n", message);
        std::abort();
    };
    desc.environment.defaults.depth_format = SG_PIXELFORMAT_NONE;
    require(sgx_setup_windowless(&desc), "no Vulkan device");
    const sg_vulkan_environment vulkan = sg_query_desc().environment.vulkan;
    device = static_cast<VkDevice>(const_cast<void*>(vulkan.device));
    queue = static_cast<VkQueue>(const_cast<void*>(vulkan.queue));
    volkLoadDevice(device);
}

Library::~Library() {
    sg_shutdown();
}

void Library::finish() const {
    sg_commit();
    require(vkQueueWaitIdle(queue) == VK_SUCCESS, "vkQueueWaitIdle failed");
}

Target::Target(const Vec4& clear_color)
    : image(sg_make_image({.usage = {.color_attachment = true}, .width = kSide, .height = kSide})),
      texture(sg_make_view({.texture = {.image = image}})) {
    pass.action.colors[0].load_action = SG_LOADACTION_CLEAR;
    pass.action.colors[0].clear_value = {clear_color[0], clear_color[1], clear_color[2], clear_color[3]};
    pass.attachments.colors[0] = sg_make_view({.color_attachment = {.image = image}});
}

Words Target::read() const {
    Words picture(size_t{kSide} * kSide);
    require(sgx_read_image({.image = image}, picture.data(), picture.size() * sizeof(picture[0])),
            "cannot read the picture");
    return picture;
}

std::array<sg_view, kTextures> make_texture_views() {
    std::array<sg_view, kTextures> views{};
    for (unsigned i = 0; i < kTextures; i++) {
        const uint32_t texel = texel_of(i);
        const sg_image image = sg_make_image({.width = 1, .height = 1, .data = {{SG_RANGE(texel)}}});
        views[i] = sg_make_view({.texture = {.image = image}});
    }
    return views;
}

std::unique_ptr<Frames> make_saker_frames(Workload workload) {
    switch (workload) {
        case Workload::scene: return make_saker_scene();
        case Workload::replay: return make_saker_replay();
        case Workload::compute: return make_saker_compute();
        default: return make_saker_draws(workload);
    }
}

} // namespace bench

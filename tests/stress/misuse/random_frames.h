// Seeded frames that are mostly right, so that they get as far as drawing, and wrong in every way in between: formats,
// sizes, offsets, handles and the order of calls. All data is zero, so that no index or indirect command goes astray.
#pragma once

#include "gfx/rendering/scene.h"
#include "support/fake_window.h"

#include <deque>
#include <optional>
#include <random>

namespace misuse {

// A window for each sample count, with and without depth. They must outlive the library's setup.
class Windows {
public:
    Windows();

    // The swapchain of this frame; with `stale`, that of a committed frame if there is one.
    sg_swapchain swapchain(int sample_count, bool depth, bool stale);

private:
    struct Window {
        explicit Window(support::FakeWindow::Options options) : host(support::TestDevice::shared(), options) {}

        support::FakeWindow host;
        std::optional<sg_swapchain> acquired;
    };

    std::deque<Window> windows_;
};

class RandomFrames {
public:
    RandomFrames(uint32_t seed, Windows& windows) : random_(seed), windows_(windows) {}

    // One render or compute pass, with the resources that it needs.
    void run_pass();

private:
    struct Pipeline {
        sg_pipeline handle;
        sg_pipeline_desc desc;  // as it would be right
        sg_shader_desc program; // likewise
    };

    int below(int limit) { return static_cast<int>(random_() % static_cast<uint32_t>(limit)); }
    bool one_in(int count) { return below(count) == 0; }
    bool slip() { return one_in(40); }

    template <class Item>
    const Item& any_of(const std::vector<Item>& items) {
        return items[below(static_cast<int>(items.size()))];
    }

    // Each gives its argument, or now and then something else.
    int number(int right);
    sg_pixel_format format(sg_pixel_format right);
    template <class Handle>
    Handle handle(Handle right, const std::vector<Handle>& others);

    sg_buffer make_buffer(sg_buffer_usage usage);
    sg_image make_image(sg_image_desc desc);
    sg_image find_or_make_image(const sg_image_desc& desc);
    sg_view make_view(const sg_view_desc& desc);
    sg_image_view_desc part_of(sg_image image);
    sg_view make_attachment(sg_view_type type, sg_pixel_format format, int sample_count);
    sg_view make_shader_view(const sg_shader_view& declared);
    sg_sampler make_sampler(sg_sampler_type type);
    Pipeline make_pipeline();

    sg_swapchain make_swapchain(const sg_pipeline_desc& desc);
    void begin_pass(const Pipeline& pipeline);
    sg_bindings make_bindings(const Pipeline& pipeline);
    void apply(const Pipeline& pipeline, sgx_encoder encoder);
    void draw(const Pipeline& pipeline, sgx_encoder encoder);
    void interrupt();
    void destroy_something();

    std::mt19937 random_;
    Windows& windows_;
    std::vector<Pipeline> pipelines_;
    std::vector<sg_buffer> buffers_{{}};
    std::vector<sg_image> images_{{}};
    std::vector<sg_view> views_{{}};
    std::vector<sg_sampler> samplers_{{}};
    std::vector<sg_pipeline> pipeline_handles_{{}};
    std::vector<sgx_query> queries_{{}};
};

} // namespace misuse

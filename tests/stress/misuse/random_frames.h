// Generates random frames from a seed. Most calls are correct, so that frames get as far as drawing, with occasional
// mistakes in formats, sizes, offsets, handles and the order of calls. All buffer contents are zero, so that no index
// or indirect command is out of range.
#pragma once

#include "gfx/rendering/scene.h"
#include "support/fake_window.h"

#include <deque>
#include <optional>
#include <random>

namespace misuse {

// One fake window for each combination of sample count and depth buffer. Shut gfx.h down before destroying them.
class Windows {
public:
    Windows();

    // Returns the current frame's swapchain. With `stale`, it returns that of an already committed frame, if there is
    // one.
    sg_swapchain swapchain(int sample_count, bool depth, bool stale);

private:
    struct Window {
        explicit Window(support::FakeWindow::Options options) : fake_window(support::TestDevice::shared(), options) {}

        support::FakeWindow fake_window;
        std::optional<sg_swapchain> acquired;
    };

    std::deque<Window> windows_;
};

class RandomFrames {
public:
    RandomFrames(uint32_t seed, Windows& windows) : random_(seed), windows_(windows) {}

    // Creates the resources for one render or compute pass, and runs the pass.
    void run_pass();

private:
    struct Pipeline {
        sg_pipeline handle;
        sg_pipeline_desc desc;  // The correct desc, which passes and bindings are derived from.
        sg_shader_desc program; // The desc of the pipeline's shader.
    };

    int below(int limit) { return static_cast<int>(random_() % static_cast<uint32_t>(limit)); }
    bool one_in(int count) { return below(count) == 0; }
    bool should_err() { return one_in(40); }

    template <class Item>
    const Item& any_of(const std::vector<Item>& items) {
        return items[below(static_cast<int>(items.size()))];
    }

    // Each of these usually returns `correct`, and occasionally another value.
    int number_or_mistake(int correct);
    sg_pixel_format format_or_mistake(sg_pixel_format correct);
    template <class Handle>
    Handle handle_or_mistake(Handle correct, const std::vector<Handle>& others);

    sg_buffer make_buffer(sg_buffer_usage usage);
    sg_image make_image(sg_image_desc desc);
    sg_image find_or_make_image(const sg_image_desc& desc);
    sg_view make_view(const sg_view_desc& desc);
    sg_image_view_desc random_subresource(sg_image image);
    sg_view make_attachment(sg_view_type type, sg_pixel_format format, int sample_count);
    sg_view make_shader_view(const sg_shader_view& declared);
    sg_sampler make_sampler(sg_sampler_type type);
    Pipeline make_pipeline();

    sg_swapchain make_swapchain(const sg_pipeline_desc& desc);
    void begin_pass(const Pipeline& pipeline);
    sg_bindings make_bindings(const Pipeline& pipeline);
    void apply(const Pipeline& pipeline, sgx_encoder encoder);
    void draw(const Pipeline& pipeline, sgx_encoder encoder);
    void maybe_make_stray_call();
    void destroy_something();

    std::mt19937 random_;
    Windows& windows_;
    std::vector<Pipeline> pipelines_;
    // Each of these lists starts with one invalid handle, so that there is always an element to pick.
    std::vector<sg_buffer> buffers_{sg_buffer{SG_INVALID_ID}};
    std::vector<sg_image> images_{sg_image{SG_INVALID_ID}};
    std::vector<sg_view> views_{sg_view{SG_INVALID_ID}};
    std::vector<sg_sampler> samplers_{sg_sampler{SG_INVALID_ID}};
    std::vector<sg_pipeline> pipeline_handles_{sg_pipeline{SG_INVALID_ID}};
    std::vector<sgx_query> queries_{sgx_query{SG_INVALID_ID}};
};

} // namespace misuse

// The steps that the sweeps of gfx.h run. A sweep repeats a step once for each fallible call in it, so the run time
// grows with the square of the step's length. Keep steps short.
#include "stress/faults/steps.h"

#include "stress/faults/own_objects.h"
#include "gfx/rendering/scene.h"

#include "bundles.glsl.h"
#include "scale.glsl.h"

#include <unistd.h>

#include <filesystem>

namespace faults {
namespace {

using namespace scene;

template <class Container>
bool buffer_holds(sg_buffer buffer, const Container& expected) {
    Container actual(expected.size());
    return sgx_read_buffer({buffer}, actual.data(), range_of(actual).size) && actual == expected;
}

bool image_shows(sg_image image, const std::string& expected) {
    Pixels actual(pixels_of(expected).size());
    return sgx_read_image({.image = image}, actual.data(), range_of(actual).size) && actual == pixels_of(expected);
}

bool is_valid(sg_view view) {
    return sg_query_view_state(view) == SG_RESOURCESTATE_VALID;
}

bool upload_a_buffer() {
    const Bytes bytes = noise(kCopyStagingSize * 3 / 2);
    const sg_buffer buffer = make_buffer(bytes);
    sg_commit();
    return buffer_holds(buffer, bytes);
}

bool write_unsealed() {
    const Pixels pixels = pixels_of("RGBY");
    const sg_buffer buffer = sg_make_buffer({.size = range_of(pixels).size, .usage = {.write_unsealed = true}});
    const sg_image image = sg_make_image({.usage = {.write_unsealed = true}, .width = 4, .height = 1});
    sg_write_buffer_unsealed({.src = {.data = range_of(pixels)}, .dst = {.buffer = buffer}});
    sg_write_image_unsealed({.src = {.data = range_of(pixels)}, .dst = {.image = image}});
    sg_seal_buffer(buffer);
    sg_seal_image(image);
    sg_commit();
    return buffer_holds(buffer, pixels) && image_shows(image, "RGBY");
}

bool update_over_frames() {
    const sg_buffer dynamic = sg_make_buffer({.size = 16, .usage = {.dynamic_update = true}});
    const sg_buffer stream = sg_make_buffer({.size = 16, .usage = {.stream_update = true}});
    const sg_image image = sg_make_image({.usage = {.stream_update = true}, .width = 4, .height = 1});
    for (const char* frame : {"RRRR", "GGGG", "BYCM"}) {
        const Pixels pixels = pixels_of(frame);
        sg_update_buffer(dynamic, range_of(pixels));
        sg_append_buffer(stream, range_of(pixels));
        sg_update_image(image, {{range_of(pixels)}});
        sg_commit();
    }
    return buffer_holds(dynamic, pixels_of("BYCM")) && buffer_holds(stream, pixels_of("BYCM")) &&
           image_shows(image, "BYCM");
}

bool write_transient_and_copy() {
    const Pixels pixels = pixels_of("RG");
    const sg_buffer staging = sg_make_buffer({.size = 8, .usage = {.staging_buffer = true}});
    const sg_buffer buffer = sg_make_buffer({.size = 8, .usage = {.write_transient = true}});
    const sg_image transient = sg_make_image({.usage = {.write_transient = true}, .width = 1, .height = 1});
    const sg_image image = sg_make_image({.usage = {.copy_dst = true}, .width = 3, .height = 1});
    sg_write_buffer_transient({.src = {range_of(pixels)}, .dst = {staging}});
    sg_write_buffer_transient({.src = {range_of(pixels_of("YY"))}, .dst = {buffer}});
    sg_write_image_transient({.src = {range_of(pixels_of("B"))}, .dst = {transient}});
    sg_copy_buffer_to_buffer({.src = {staging, 4}, .dst = {buffer}, .size = 4});
    sg_copy_buffer_to_image({.src = {buffer}, .dst = {image}, .size = {.width = 2}});
    sg_copy_image_to_image({.src = {transient}, .dst = {.image = image, .x = 2}});
    sg_commit();
    return image_shows(image, "GYB");
}

bool clear_and_resolve() {
    const sg_image color = make_target({.width = 2, .height = 1, .sample_count = 4});
    const sg_image depth =
        make_target({.width = 2, .height = 1, .pixel_format = SG_PIXELFORMAT_DEPTH_STENCIL, .sample_count = 4});
    const sg_image resolved = sg_make_image({.usage = {.resolve_attachment = true}, .width = 2, .height = 1});
    sg_begin_pass({.action = {.colors = {clear_to(kCyan)}},
                   .attachments = {.colors = {color_view(color)},
                                   .resolves = {resolve_view(resolved)},
                                   .depth_stencil = depth_view(depth)}});
    sg_end_pass();
    sg_commit();
    return image_shows(resolved, "CC");
}

bool make_and_destroy_large_images() {
    sg_begin_pass({.compute = true});
    sg_end_pass();
    bool valid = true;
    for (int i = 0; i < 4; i++) { // Each image has a dedicated allocation, and together they force an early submit.
        const sg_image image = sg_make_image({.usage = {.storage_image = true}, .width = 2048, .height = 2048});
        const sg_view view = storage_view(image);
        valid &= is_valid(view);
        sg_destroy_view(view);
        sg_destroy_image(image);
    }
    sg_commit();
    return valid;
}

bool draw_indexed() {
    const sg_image target = render(4, 1, [] {
        sg_apply_pipeline(make_mesh_pipeline({.index_type = SG_INDEXTYPE_UINT32}));
        sg_apply_bindings({.vertex_buffers = {make_buffer(dots("RGBY"))},
                           .index_buffer = make_buffer(Words{0, 3}, {.index_buffer = true})});
        sg_draw(0, 2, 1);
    });
    sg_commit();
    return image_shows(target, "R..Y");
}

bool draw_textured() {
    const sg_pipeline pipeline = make_pipeline(show_shader_desc);
    const sg_bindings bindings{.views = {texture_view(make_texture("RG"))},
                               .samplers = {sg_make_sampler({.wrap_u = SG_WRAP_CLAMP_TO_BORDER})}};
    const sg_image target = render(2, 1, [&] {
        sg_apply_pipeline(pipeline);
        sg_apply_bindings(bindings);
        draw_quad();
    });
    sg_commit();
    return image_shows(target, "RG");
}

// Runs a frame in which `dispatch` multiplies the buffer's words by 7, one word per workgroup.
void run_scale_frame(sg_buffer buffer, const std::function<void()>& dispatch, sgx_pass options = {}) {
    std::array<uint32_t, 64> factors{};
    factors.back() = 7;
    sg_begin_pass({.compute = true, .ext = options});
    sg_apply_pipeline(make_pipeline(scale_shader_desc));
    sg_apply_bindings({.views = {storage_view(buffer)}});
    sg_apply_uniforms(UB_scale_params, range_of(factors));
    dispatch();
    sg_end_pass();
    sg_commit();
}

bool compute_with_uniforms() {
    const sg_buffer buffer = make_buffer(Words{1, 2}, {.storage_buffer = true});
    run_scale_frame(buffer, [] { sg_dispatch(2, 1, 1); });
    return buffer_holds(buffer, Words{7, 14});
}

// Each dispatch scales a buffer of its own.
bool dispatch_independently() {
    const sg_buffer first = make_buffer(Words{1, 2}, {.storage_buffer = true});
    const sg_buffer second = make_buffer(Words{3, 4}, {.storage_buffer = true});
    const auto dispatch_both = [&] {
        sg_dispatch(2, 1, 1);
        sg_apply_bindings({.views = {storage_view(second)}});
        sg_dispatch(2, 1, 1);
    };
    run_scale_frame(first, dispatch_both, {.independent_dispatches = true});
    return buffer_holds(first, Words{7, 14}) && buffer_holds(second, Words{21, 28});
}

bool listen_for_a_commit() {
    int commits = 0;
    const sg_commit_listener listener{[](void* count) { ++*static_cast<int*>(count); }, &commits};
    sg_add_commit_listener(listener);
    sg_commit();
    sg_remove_commit_listener(listener);
    return commits == 1;
}

// Passes one red pixel through every kind of transfer.
bool write_copy_and_blit() {
    const sg_buffer buffer = sg_make_buffer({.size = 16, .usage = {.stream_update = true}});
    const sg_image first = make_target(2, 1);
    const sg_image second = make_target({.width = 2, .height = 1, .num_mipmaps = 2});
    const Pixels red = pixels_of("R");
    // Each transfer reads the result of an earlier one, so the step stops at the first failure.
    const std::function<bool()> transfers[] = {
        [&] { return sgx_write_buffer({buffer}, range_of(red)); },
        [&] { return sgx_copy_buffer({.buffer = buffer, .offset = 4}, {.buffer = buffer, .size = 4}); },
        [&] { return sgx_copy_buffer_to_image({.image = first}, {buffer}); },
        [&] { return sgx_copy_image({.image = second}, {.image = first}); },
        [&] { return sgx_generate_mipmaps(second); },
        [&] { return sgx_write_image({.image = first}, {range_of(pixels_of("GB"))}); },
        [&] { return sgx_blit({.image = first, .x = 1}, {.image = second, .mip_level = 1}, SG_FILTER_NEAREST); },
        [&] { return sgx_copy_image_to_buffer({.buffer = buffer, .offset = 8}, {.image = first}); },
    };
    for (const auto& transfer : transfers) {
        if (!transfer()) {
            sg_commit();
            return false;
        }
    }
    sg_commit();
    return buffer_holds(buffer, pixels_of("RRGR"));
}

bool write_inside_a_pass() {
    const sg_buffer buffer = sg_make_buffer({.size = 4, .usage = {.dynamic_update = true}});
    const sg_image image = make_target(1, 1);
    const sg_image target = render(1, 1, [&] {
        sgx_write_buffer({buffer}, range_of(pixels_of("G")));
        sgx_write_image({.image = image}, {range_of(pixels_of("B"))});
    });
    sg_commit();
    return buffer_holds(buffer, pixels_of("G")) && image_shows(image, "B") && image_shows(target, ".");
}

// The pass outgrows the capture, so it takes a command buffer in the middle of its draws. If that fails, the remaining
// commands fill the capture a second time.
bool draw_a_large_pass() {
    const sg_pipeline pipeline = make_mesh_pipeline();
    const sg_buffer vertices = make_buffer(dots("RGBY"));
    const sg_image target = render(4, 1, [&] {
        sg_apply_pipeline(pipeline);
        sg_apply_bindings({.vertex_buffers = {vertices}});
        sg_draw(0, 1, 1);
        for (int i = 0; i < 400; i++) {
            sg_apply_scissor_rect(i % 2, 0, 4, 1, kOriginTopLeft);
        }
        sg_draw(3, 1, 1);
    });
    sg_commit();
    return image_shows(target, "R..Y");
}

// Commits enough frames that the readbacks and queries of the current frame must have finished.
void commit_until_finished() {
    for (int i = 0; i <= SG_NUM_INFLIGHT_FRAMES; i++) {
        sg_commit();
    }
}

bool read_back_later() {
    const Words words{3, 5};
    const sg_buffer buffer = make_buffer(words);
    Words polled(2);
    std::vector<Bytes> delivered;
    const auto deliver = [](sg_range data, void* to) {
        const auto* bytes = static_cast<const uint8_t*>(data.ptr);
        static_cast<std::vector<Bytes>*>(to)->emplace_back(bytes, bytes + data.size);
    };
    const sgx_readback by_poll = sgx_start_readback({.buffer = {buffer}});
    const sgx_readback by_callback =
        sgx_start_readback({.buffer = {buffer}, .callback = deliver, .user_data = &delivered});
    commit_until_finished();
    const sgx_readback_state state = sgx_poll_readback(by_poll, polled.data(), range_of(polled).size);
    EXPECT_NE(state, SGX_READBACKSTATE_PENDING);
    EXPECT_EQ(delivered.size(), by_callback.id ? 1U : 0U);
    return state == SGX_READBACKSTATE_DONE && polled == words && !delivered.empty() &&
           bytes_as<uint32_t>(delivered[0]) == words;
}

bool dispatch_indirectly() {
    const sg_buffer buffer = make_buffer(Words{1, 2}, {.storage_buffer = true});
    const sg_buffer command = make_buffer(Words{1, 1, 1}, {.ext = {.indirect_buffer = true}});
    run_scale_frame(buffer, [&] { sgx_dispatch_indirect(command, 0); });
    return buffer_holds(buffer, Words{7, 2});
}

// The second encoder is recorded first and draws indirectly. Its points must end up on top of the first encoder's.
bool draw_with_encoders() {
    const sg_pipeline pipeline = make_mesh_pipeline();
    const sg_buffer under = make_buffer(dots("RRRR")), over = make_buffer(dots("GGGG"));
    const sg_buffer command = make_buffer(Words{2, 1, 1, 0}, {.ext = {.indirect_buffer = true}});
    const sg_image target = make_target(4, 1);
    sg_begin_pass(
        {.action = {.colors = {clear_to(kCyan)}}, .attachments = {{color_view(target)}}, .ext = {.threaded = true}});
    const sgx_encoder first = sgx_make_encoder(), second = sgx_make_encoder();
    sgx_encode_pipeline(second, pipeline);
    sgx_encode_bindings(second, {.vertex_buffers = {over}});
    sgx_encode_draw_indirect(second, {.buffer = command});
    sgx_encode_pipeline(first, pipeline);
    sgx_encode_bindings(first, {.vertex_buffers = {under}});
    sgx_encode_draw(first, 0, 2, 1);
    sg_end_pass();
    sg_commit();
    return image_shows(target, "RGGC");
}

// The second replay bakes the bundle, which needs at least 32 draws, into a secondary command buffer.
bool replay_a_bundle() {
    const camera_t camera{.camera_color = {1, 0, 0, 1}};
    const material_t material{};
    const sgx_encoder encoder = sgx_begin_bundle({.label = "sum"});
    sgx_encode_pipeline(encoder, make_pipeline(sum_shader_desc));
    sgx_encode_bindings(encoder,
                        {.views = {texture_view(make_texture("G"))}, .samplers = {sg_make_sampler(sg_sampler_desc{})}});
    sgx_encode_uniforms(encoder, UB_material, SG_RANGE(material));
    for (int i = 0; i < 32; i++) {
        sgx_encode_draw(encoder, 0, 3, 1);
    }
    const sgx_bundle bundle = sgx_end_bundle(encoder);
    const sg_image target = make_target(1, 1);
    for (int pass = 0; pass < 2; pass++) {
        begin_clearing(target);
        sgx_replay_bundle({.bundle = bundle, .uniforms = {SG_RANGE(camera)}});
        sg_end_pass();
    }
    sg_commit();
    return image_shows(target, "Y");
}

bool measure_a_pass() {
    const sgx_query timer = sgx_make_query({.type = SGX_QUERYTYPE_TIMER});
    const sgx_query occlusion = sgx_make_query({.type = SGX_QUERYTYPE_OCCLUSION});
    sg_begin_pass({.attachments = {{color_view(make_target(1, 1))}}, .ext = {.timer = timer}});
    sgx_begin_occlusion(occlusion);
    sgx_end_occlusion();
    sg_end_pass();
    sg_commit();
    sgx_poll_query(timer); // This calls vkGetFenceStatus, which can fail too.
    commit_until_finished();
    const sgx_query_result time = sgx_poll_query(timer), samples = sgx_poll_query(occlusion);
    return time.frame_index != 0 && samples.frame_index == time.frame_index && samples.value == 0;
}

bool save_the_pipeline_cache() {
    const sg_pipeline pipeline = make_pipeline(scale_shader_desc);
    return sgx_save_pipeline_cache() && sg_query_pipeline_state(pipeline) == SG_RESOURCESTATE_VALID;
}

bool fill_wrapped_objects_natively() {
    constexpr uint32_t kOpaqueRed = 0xFF0000FF;
    const sg_buffer buffer = sg_make_buffer({.size = own::kBufferSize, .vk_buffer = own::buffer});
    const sg_image image = sg_make_image({.width = 1, .height = 1, .vk_image = own::image});
    const sg_sampler sampler = sg_make_sampler({.vk_sampler = own::sampler});
    if (const void* command_buffer =
            sgx_begin_native({.uses = {{.buffer = buffer, .access = SGX_ACCESS_TRANSFER_DST}}})) {
        vkCmdFillBuffer(as_handle<VkCommandBuffer>(command_buffer), own::buffer, 0, own::kBufferSize, kOpaqueRed);
    }
    sgx_end_native();
    const bool copied = sgx_copy_buffer_to_image({.image = image}, {buffer});
    const bool right = copied && image_shows(image, "R") && sg_query_sampler_state(sampler) == SG_RESOURCESTATE_VALID;
    sg_destroy_buffer(buffer);
    sg_destroy_image(image);
    sg_destroy_sampler(sampler);
    commit_until_finished();
    return right;
}

// Allocates memory for a buffer, an image, uniforms, descriptors, staging and a readback.
bool use_every_kind_of_memory() {
    if (!is_valid(color_view(make_target(1, 1)))) {
        return false;
    }
    return compute_with_uniforms();
}

struct CacheFolder {
    CacheFolder() { std::filesystem::create_directory(path); }
    ~CacheFolder() {
        std::error_code ignored;
        std::filesystem::remove_all(path, ignored);
    }

    const std::filesystem::path path = testing::TempDir() + "saker-sweep-" + std::to_string(getpid());
    const std::string file = path / "pipelines";
};

} // namespace

void use_pipeline_cache(sg_desc& desc) {
    static const CacheFolder folder;
    for (const auto& entry : std::filesystem::directory_iterator(folder.path)) {
        EXPECT_EQ(entry.path().string(), folder.file);
    }
    desc.ext.pipeline_cache_path = folder.file.c_str();
}

const std::vector<Step>& steps() {
    static const std::vector<Step> list = {
        {"UploadABuffer", upload_a_buffer},
        {"WriteUnsealed", write_unsealed},
        {"UpdateOverFrames", update_over_frames},
        {"WriteTransientAndCopy", write_transient_and_copy},
        {"ClearAndResolve", clear_and_resolve},
        {"MakeAndDestroyLargeImages", make_and_destroy_large_images},
        {"DrawIndexed", draw_indexed},
        {"DrawTextured", draw_textured},
        {"ComputeWithUniforms", compute_with_uniforms},
        {"ListenForACommit", listen_for_a_commit},
        {"WriteCopyAndBlit", write_copy_and_blit},
        {"WriteInsideAPass", write_inside_a_pass},
        {"DrawALargePass", draw_a_large_pass},
        {"ReadBackLater", read_back_later},
        {"DispatchIndirectly", dispatch_indirectly},
        {"DispatchIndependently", dispatch_independently},
        {"DrawWithEncoders", draw_with_encoders},
        {"ReplayABundle", replay_a_bundle},
        {"MeasureAPass", measure_a_pass},
        {.name = "SaveThePipelineCache", .run = save_the_pipeline_cache, .configure = use_pipeline_cache},
        {.name = "FillWrappedObjectsNatively",
         .run = fill_wrapped_objects_natively,
         .prepare = own::make_objects,
         .finish = own::destroy_objects},
        {.name = "UseAGpuAllocator",
         .run = use_every_kind_of_memory,
         .configure = own::use_allocator,
         .prepare = own::find_device},
    };
    return list;
}

} // namespace faults

// Implements random_frames.h: generates the random descs and calls.
#include "stress/misuse/random_frames.h"

namespace misuse {
namespace {

constexpr int kSide = 8;
constexpr int kBufferBytes = 512;
constexpr size_t kMaxPipelines = 6; // Compiling pipelines dominates the run time.

sg_range zeroes(size_t size) {
    static const std::vector<uint8_t> kZeroes(size_t{1} << 16);
    return {kZeroes.data(), std::min(size, kZeroes.size())};
}

sg_pixel_format format_for(sg_image_sample_type type) {
    switch (type) {
        case SG_IMAGESAMPLETYPE_SINT: return SG_PIXELFORMAT_RGBA8SI;
        case SG_IMAGESAMPLETYPE_UINT: return SG_PIXELFORMAT_RGBA8UI;
        case SG_IMAGESAMPLETYPE_DEPTH: return SG_PIXELFORMAT_DEPTH;
        default: return SG_PIXELFORMAT_RGBA8;
    }
}

bool is_depth(sg_pixel_format format) {
    return format == SG_PIXELFORMAT_DEPTH || format == SG_PIXELFORMAT_DEPTH_STENCIL;
}

} // namespace

Windows::Windows() {
    for (const int sample_count : {1, 4}) {
        for (const bool depth : {false, true}) {
            windows_.emplace_back(support::FakeWindow::Options{
                .width = kSide, .height = kSide, .sample_count = sample_count, .depth = depth});
        }
    }
}

sg_swapchain Windows::swapchain(int sample_count, bool depth, bool stale) {
    Window& window = windows_[(sample_count > 1 ? 2 : 0) + (depth ? 1 : 0)];
    if ((window.fake_window.progress & SGX_SWAPCHAINPROGRESS_SIGNALLED) && !stale) {
        window.fake_window.present();
        window.acquired.reset();
    }
    if (!window.acquired) {
        window.acquired = window.fake_window.acquire();
    }
    return *window.acquired;
}

int RandomFrames::number_or_mistake(int correct) {
    if (!should_err()) {
        return correct;
    }
    return any_of<int>({0, 1, 2, 3, 4, 6, 7, -1, 64, 256, 70'000, correct + 1, correct - 1, INT32_MAX, INT32_MIN});
}

sg_pixel_format RandomFrames::format_or_mistake(sg_pixel_format correct) {
    return should_err() ? static_cast<sg_pixel_format>(below(_SG_PIXELFORMAT_NUM + 2)) : correct;
}

template <class Handle>
Handle RandomFrames::handle_or_mistake(Handle correct, const std::vector<Handle>& others) {
    if (!should_err()) {
        return correct;
    }
    return one_in(8) ? Handle{static_cast<uint32_t>(random_())} : any_of(others);
}

sg_buffer RandomFrames::make_buffer(sg_buffer_usage usage) {
    usage.stream_update = one_in(usage.storage_buffer ? 8 : 3);
    for (bool* flag : {&usage.vertex_buffer, &usage.index_buffer, &usage.immutable, &usage.write_unsealed,
                       &usage.ext.indirect_buffer}) {
        *flag = *flag != should_err();
    }
    sg_buffer_desc desc = {.size = static_cast<size_t>(std::min(number_or_mistake(kBufferBytes), 1 << 16)),
                           .usage = usage};
    if (!usage.stream_update && !usage.write_unsealed) {
        desc.data = zeroes(desc.size);
    }
    const sg_buffer buffer = buffers_.emplace_back(sg_make_buffer(desc));
    if (usage.stream_update && !usage.immutable && !usage.write_unsealed && desc.size > 0) {
        sg_append_buffer(buffer, zeroes(desc.size));
    }
    return buffer;
}

sg_image RandomFrames::make_image(sg_image_desc desc) {
    const bool layered = desc.type == SG_IMAGETYPE_ARRAY || desc.type == SG_IMAGETYPE_3D;
    desc.num_slices = number_or_mistake(layered ? 2 : 0);
    desc.num_mipmaps = number_or_mistake(desc.sample_count > 1 ? 1 : 1 + below(2));
    desc.type = static_cast<sg_image_type>(number_or_mistake(desc.type) & INT32_MAX);
    desc.width = number_or_mistake(kSide);
    desc.height = number_or_mistake(kSide);
    desc.pixel_format = format_or_mistake(desc.pixel_format);
    desc.sample_count = number_or_mistake(desc.sample_count);
    sg_image_usage& usage = desc.usage;
    for (bool* flag : {&usage.storage_image, &usage.color_attachment, &usage.resolve_attachment,
                       &usage.depth_stencil_attachment, &usage.dynamic_update, &usage.write_unsealed}) {
        *flag = *flag != (should_err() && one_in(2));
    }
    if (should_err()) {
        desc.data.mip_levels[0] = zeroes(size_t{4} * kSide * kSide);
    }
    return images_.emplace_back(sg_make_image(desc));
}

// Sometimes reuses a recent image, even one that is a current attachment, because reuse is what causes hazards and
// overlaps.
sg_image RandomFrames::find_or_make_image(const sg_image_desc& desc) {
    for (size_t back = 1; back <= std::min<size_t>(images_.size(), 12); back++) {
        const sg_image image = images_[images_.size() - back];
        const sg_image_desc found = sg_query_image_desc(image);
        const bool suits = found.type == desc.type && found.pixel_format == desc.pixel_format &&
                           found.sample_count == desc.sample_count;
        if (suits && one_in(3)) {
            return image;
        }
    }
    return make_image(desc);
}

sg_view RandomFrames::make_view(const sg_view_desc& desc) {
    return views_.emplace_back(sg_make_view(desc));
}

sg_image_view_desc RandomFrames::random_subresource(sg_image image) {
    const int slices = std::max(sg_query_image_num_slices(image), 1);
    return {handle_or_mistake(image, images_), number_or_mistake(0), number_or_mistake(below(slices))};
}

sg_view RandomFrames::make_attachment(sg_view_type type, sg_pixel_format format, int sample_count) {
    sg_image_desc desc = {.type = SG_IMAGETYPE_2D, .pixel_format = format, .sample_count = sample_count};
    if (sample_count == 1 && one_in(3)) {
        desc.type = any_of<sg_image_type>({SG_IMAGETYPE_ARRAY, SG_IMAGETYPE_CUBE, SG_IMAGETYPE_3D});
    }
    desc.usage.depth_stencil_attachment = is_depth(format);
    desc.usage.color_attachment = !is_depth(format);
    desc.usage.resolve_attachment = !is_depth(format) && sample_count == 1;
    desc.usage.storage_image = format == SG_PIXELFORMAT_RGBA8 && sample_count == 1;
    const sg_image_view_desc subresource = random_subresource(find_or_make_image(desc));
    switch (type) {
        case SG_VIEWTYPE_COLORATTACHMENT:
            return handle_or_mistake(make_view({.color_attachment = subresource}), views_);
        case SG_VIEWTYPE_RESOLVEATTACHMENT:
            return handle_or_mistake(make_view({.resolve_attachment = subresource}), views_);
        default: return handle_or_mistake(make_view({.depth_stencil_attachment = subresource}), views_);
    }
}

sg_view RandomFrames::make_shader_view(const sg_shader_view& declared) {
    if (declared.storage_buffer.stage) {
        const sg_buffer buffer = handle_or_mistake(make_buffer({.storage_buffer = true}), buffers_);
        return make_view({.storage_buffer = {buffer, number_or_mistake(256 * below(2))}});
    }
    if (declared.storage_image.stage) {
        const sg_image image = find_or_make_image({.type = declared.storage_image.image_type,
                                                   .usage = {.storage_image = true},
                                                   .pixel_format = declared.storage_image.access_format,
                                                   .sample_count = 1});
        return make_view(
            {.storage_image = {handle_or_mistake(image, images_), number_or_mistake(below(2)), number_or_mistake(0)}});
    }
    const sg_pixel_format format = format_for(declared.texture.sample_type);
    const sg_image image = find_or_make_image(
        {.type = declared.texture.image_type,
         .usage = {.color_attachment = !is_depth(format), .depth_stencil_attachment = is_depth(format)},
         .pixel_format = format,
         .sample_count = declared.texture.multisampled ? 4 : 1});
    const int mips = std::max(sg_query_image_num_mipmaps(image), 1);
    return make_view({.texture = {handle_or_mistake(image, images_),
                                  {number_or_mistake(below(mips)), number_or_mistake(below(2))},
                                  {number_or_mistake(0), number_or_mistake(0)}}});
}

sg_sampler RandomFrames::make_sampler(sg_sampler_type type) {
    sg_sampler_desc desc{};
    if ((type == SG_SAMPLERTYPE_FILTERING && one_in(2)) || one_in(8)) {
        desc.min_filter = SG_FILTER_LINEAR;
        desc.mag_filter = SG_FILTER_LINEAR;
    }
    if ((type == SG_SAMPLERTYPE_COMPARISON) != should_err()) {
        desc.compare = SG_COMPAREFUNC_LESS;
    }
    return samplers_.emplace_back(sg_make_sampler(desc));
}

RandomFrames::Pipeline RandomFrames::make_pipeline() {
    const scene::Program program = any_of<scene::Program>({mesh_shader_desc,
                                                           mesh_shader_desc,
                                                           mesh_shader_desc,
                                                           fill_two_shader_desc,
                                                           fill_depth_shader_desc,
                                                           probe_2d_shader_desc,
                                                           probe_cube_shader_desc,
                                                           probe_array_shader_desc,
                                                           probe_3d_shader_desc,
                                                           probe_shadow_shader_desc,
                                                           probe_uint_shader_desc,
                                                           probe_sint_shader_desc,
                                                           probe_unfiltered_shader_desc,
                                                           probe_samples_shader_desc,
                                                           vertex_texture_shader_desc,
                                                           copy_pixels_shader_desc,
                                                           copy_pixels_shader_desc,
                                                           copy_words_shader_desc,
                                                           paint_array_shader_desc,
                                                           paint_cube_shader_desc,
                                                           paint_3d_shader_desc});
    Pipeline pipeline = {.program = sg_query_shader_defaults(program(sg_query_backend()))};
    sg_pipeline_desc& desc = pipeline.desc;
    desc.compute = pipeline.program.compute_func.bytecode.ptr != nullptr;
    desc.sample_count = one_in(4) ? 4 : 1;
    desc.depth.pixel_format =
        any_of<sg_pixel_format>({SG_PIXELFORMAT_NONE, SG_PIXELFORMAT_DEPTH, SG_PIXELFORMAT_DEPTH_STENCIL});
    desc.color_count = program == fill_two_shader_desc ? 2 : 1;
    if (program == fill_depth_shader_desc) {
        desc.colors[0].pixel_format = SG_PIXELFORMAT_NONE;
        desc.depth.pixel_format = SG_PIXELFORMAT_DEPTH;
    }
    if (program == mesh_shader_desc) {
        desc.layout.attrs[ATTR_mesh_position].format = SG_VERTEXFORMAT_FLOAT2;
        desc.layout.attrs[ATTR_mesh_vertex_color] = {.buffer_index = below(2), .format = SG_VERTEXFORMAT_UBYTE4N};
        desc.layout.buffers[1].step_func = SG_VERTEXSTEP_PER_INSTANCE;
        desc.index_type = any_of<sg_index_type>({SG_INDEXTYPE_NONE, SG_INDEXTYPE_UINT16, SG_INDEXTYPE_UINT32});
    }
    desc = sg_query_pipeline_defaults(desc);
    pipeline.handle = pipeline_handles_.emplace_back(scene::make_pipeline(program, desc));
    return pipeline;
}

// Makes only the mistakes that gfx.h can detect. It cannot learn an image's size or format from a Vulkan handle.
sg_swapchain RandomFrames::make_swapchain(const sg_pipeline_desc& desc) {
    const bool depth = (desc.depth.pixel_format != SG_PIXELFORMAT_NONE) != should_err();
    sg_swapchain swapchain = windows_.swapchain(desc.sample_count, depth, one_in(8));
    swapchain.invalid = should_err();
    swapchain.width = std::min(number_or_mistake(kSide), kSide);
    swapchain.height = should_err() ? INT32_MAX : kSide;
    sg_vulkan_swapchain& vulkan = swapchain.vulkan;
    for (const void** handle : {&vulkan.render_image, &vulkan.render_view, &vulkan.resolve_image, &vulkan.resolve_view,
                                &vulkan.depth_stencil_image, &vulkan.depth_stencil_view}) {
        *handle = should_err() ? nullptr : *handle;
    }
    return swapchain;
}

void RandomFrames::begin_pass(const Pipeline& pipeline) {
    const sg_pipeline_desc& desc = pipeline.desc;
    sg_pass pass = {.compute = desc.compute != should_err()};
    const auto choose_actions = [&](auto& action) {
        action.load_action = static_cast<sg_load_action>(below(5));
        action.store_action = static_cast<sg_store_action>(below(4));
    };
    for (int i = 0; !desc.compute && i < desc.color_count; i++) {
        const sg_pixel_format format = desc.colors[i].pixel_format;
        pass.attachments.colors[i] = make_attachment(SG_VIEWTYPE_COLORATTACHMENT, format, desc.sample_count);
        if ((desc.sample_count > 1 && one_in(2)) || should_err()) {
            pass.attachments.resolves[i] = make_attachment(SG_VIEWTYPE_RESOLVEATTACHMENT, format, 1);
        }
        choose_actions(pass.action.colors[i]);
    }
    if (!desc.compute && desc.depth.pixel_format != SG_PIXELFORMAT_NONE) {
        pass.attachments.depth_stencil =
            make_attachment(SG_VIEWTYPE_DEPTHSTENCILATTACHMENT, desc.depth.pixel_format, desc.sample_count);
        choose_actions(pass.action.depth);
        choose_actions(pass.action.stencil);
    }
    if (!desc.compute && desc.color_count == 1 && desc.depth.pixel_format != SG_PIXELFORMAT_DEPTH_STENCIL &&
        one_in(2)) {
        pass.attachments = {};
        pass.swapchain = make_swapchain(desc);
    }
    if (should_err()) {
        pass.attachments.colors[below(SG_MAX_COLOR_ATTACHMENTS)] = any_of(views_);
    }
    if (should_err()) {
        pass.swapchain = {.width = number_or_mistake(kSide), .height = number_or_mistake(kSide)};
    }
    pass.ext = {.timer = one_in(8) ? any_of(queries_) : sgx_query{}, .threaded = one_in(4)};
    sg_begin_pass(pass);
}

sg_bindings RandomFrames::make_bindings(const Pipeline& pipeline) {
    sg_bindings bindings{};
    for (int slot = 0; pipeline.desc.layout.attrs[0].format && slot < 2; slot++) {
        bindings.vertex_buffers[slot] = handle_or_mistake(make_buffer({.vertex_buffer = true}), buffers_);
        bindings.vertex_buffer_offsets[slot] = number_or_mistake(one_in(4) ? 2 * below(kBufferBytes / 2 + 2) : 0);
    }
    if (!pipeline.desc.compute && pipeline.desc.index_type != SG_INDEXTYPE_NONE) {
        bindings.index_buffer = handle_or_mistake(make_buffer({.index_buffer = true}), buffers_);
        bindings.index_buffer_offset = number_or_mistake(one_in(4) ? 2 * below(kBufferBytes / 2 + 2) : 0);
    }
    for (int slot = 0; slot < 2; slot++) {
        const sg_shader_view& view = pipeline.program.views[slot];
        if (view.texture.stage || view.storage_buffer.stage || view.storage_image.stage) {
            bindings.views[slot] = handle_or_mistake(make_shader_view(view), views_);
        }
    }
    if (pipeline.program.samplers[0].stage) {
        bindings.samplers[0] = handle_or_mistake(make_sampler(pipeline.program.samplers[0].sampler_type), samplers_);
    }
    return bindings;
}

// Applies the pipeline and its uniforms. An encoder with id 0 selects the sg_* calls, here and in draw().
void RandomFrames::apply(const Pipeline& pipeline, sgx_encoder encoder) {
    const sg_pipeline chosen = handle_or_mistake(pipeline.handle, pipeline_handles_);
    if (!should_err()) {
        if (encoder.id) {
            sgx_encode_pipeline(encoder, chosen);
        } else {
            sg_apply_pipeline(chosen);
        }
    }
    const size_t block_size = pipeline.program.uniform_blocks[0].size;
    if (block_size > 0 && !should_err()) {
        const sg_range data = zeroes(static_cast<uint32_t>(number_or_mistake(static_cast<int>(block_size))));
        const int slot = number_or_mistake(0);
        if (encoder.id) {
            sgx_encode_uniforms(encoder, slot, data);
        } else {
            sg_apply_uniforms(slot, data);
        }
    }
    if (one_in(4)) {
        sg_apply_viewport(number_or_mistake(0), number_or_mistake(0), number_or_mistake(kSide),
                          number_or_mistake(kSide), one_in(2));
        sg_apply_scissor_rect(number_or_mistake(0), number_or_mistake(0), number_or_mistake(kSide),
                              number_or_mistake(kSide), one_in(2));
    }
}

void RandomFrames::draw(const Pipeline& pipeline, sgx_encoder encoder) {
    const sg_bindings bindings = make_bindings(pipeline);
    const sg_bindings none{};
    for (int times = 1 + below(2); times > 0; times--) {
        if (memcmp(&bindings, &none, sizeof(none)) != 0 && !should_err()) {
            if (encoder.id) {
                sgx_encode_bindings(encoder, bindings);
            } else {
                sg_apply_bindings(bindings);
            }
        }
        maybe_make_stray_call();
    }

    // Counts are capped, since a huge valid draw would only make the test slow.
    const auto count = [&](int correct) { return std::min(number_or_mistake(correct), 300); };
    const bool computes = pipeline.desc.compute != should_err();
    if (one_in(6)) {
        const sg_buffer commands = handle_or_mistake(make_buffer({.ext = {.indirect_buffer = true}}), buffers_);
        const auto offset = static_cast<size_t>(number_or_mistake(0));
        if (computes) {
            sgx_dispatch_indirect(commands, offset);
        } else {
            sgx_draw_indirect(
                {.buffer = commands, .offset = offset, .num_draws = count(2), .stride = number_or_mistake(0)});
        }
    } else if (computes) {
        sg_dispatch(std::min(number_or_mistake(1), 1), std::min(number_or_mistake(1), 1), should_err() ? INT32_MAX : 1);
    } else if (encoder.id) {
        sgx_encode_draw_ex(encoder, number_or_mistake(0), count(3), count(1), number_or_mistake(0),
                           number_or_mistake(0));
    } else {
        sg_draw_ex(number_or_mistake(below(40)), count(1 + below(12)), count(1 + below(3)), number_or_mistake(0),
                   number_or_mistake(0));
    }
}

void RandomFrames::destroy_something() {
    // Picks among the newest handles, which are the ones most likely to be in use.
    const auto recent = [&](const auto& handles) {
        return handles[handles.size() - 1 - below(std::min(static_cast<int>(handles.size()), 4))];
    };
    switch (below(8)) {
        case 0: sg_destroy_buffer(recent(buffers_)); break;
        case 1: sg_uninit_buffer(recent(buffers_)); break;
        case 2: sg_destroy_image(recent(images_)); break;
        case 3: sg_uninit_image(recent(images_)); break;
        case 4: sg_destroy_view(recent(views_)); break;
        case 5: sg_uninit_view(recent(views_)); break;
        case 6: sg_destroy_sampler(recent(samplers_)); break;
        default:
            if (one_in(4)) {
                sg_destroy_pipeline(recent(pipeline_handles_));
            } else {
                sgx_destroy_query(recent(queries_));
            }
    }
}

// Occasionally makes a random call, whether or not it is allowed at this point of the frame.
void RandomFrames::maybe_make_stray_call() {
    if (!one_in(5)) {
        return;
    }
    uint8_t bytes[kBufferBytes];
    switch (below(20)) {
        case 0: sg_end_pass(); break;
        case 1: sg_commit(); break;
        case 2: sg_begin_pass({.compute = true}); break;
        case 3: sg_append_buffer(buffers_.back(), zeroes(16)); break;
        case 4: sg_update_buffer(any_of(buffers_), zeroes(16)); break;
        case 5: sg_seal_image(any_of(images_)); break;
        case 6: sg_seal_buffer(any_of(buffers_)); break;
        case 7:
            sgx_write_image({.image = images_.back(), .width = 1, .height = 1, .num_slices = 1}, {zeroes(16)});
            break;
        case 8: sgx_read_buffer({any_of(buffers_)}, bytes, sizeof(bytes)); break;
        case 9: sgx_generate_mipmaps(images_.back()); break;
        case 10: queries_.push_back(sgx_make_query({.type = static_cast<sgx_query_type>(below(4))})); break;
        case 11: sgx_begin_occlusion(queries_.back()); break;
        case 12: sgx_end_occlusion(); break;
        case 13:
            if (one_in(2)) {
                sg_push_debug_group("group");
            } else {
                sg_pop_debug_group();
            }
            break;
        case 14:
            sgx_begin_native(
                {.uses = {{.image = images_.back(), .access = static_cast<sgx_access>(below(_SGX_ACCESS_NUM + 1))}},
                 .label = "native"});
            break;
        case 15: sgx_end_native(); break;
        case 16: sg_destroy_image(sg_query_view_image(views_.back())); break;
        default: destroy_something();
    }
}

void RandomFrames::run_pass() {
    if (pipelines_.size() < kMaxPipelines) {
        pipelines_.push_back(make_pipeline());
    }
    const Pipeline pipeline = any_of(pipelines_);
    maybe_make_stray_call();
    maybe_make_stray_call();
    if (!should_err()) {
        begin_pass(pipeline);
    }
    for (int batches = 1 + below(2); batches > 0; batches--) {
        const sgx_encoder encoder = one_in(4) ? sgx_make_encoder() : sgx_encoder{};
        apply(pipeline, encoder);
        for (int draws = 1 + below(3); draws > 0; draws--) {
            draw(pipeline, encoder);
        }
    }
    if (!should_err()) {
        sg_end_pass();
    }
    if (one_in(3)) {
        sg_commit();
    }
}

} // namespace misuse

// The model's operations that begin and end passes and frames, draw and dispatch. They follow the convention of
// resource_operations.h.
#pragma once

#include "stress/model/transient_operations.h"

#include "model.glsl.h"

namespace model {

constexpr int kMaxElements = 24;
constexpr int kViewAlignment = 256;

// The kind of resource that a shader reads or writes through a view.
enum ViewKind { kStorage, k2D, kArray, k3D, kViewKindCount };

// The pipelines of model.glsl. Many sequences share them, since compiling is the main cost on a software driver.
struct Programs {
    static sg_pipeline make(const sg_shader_desc* (*program)(sg_backend), sg_pipeline_desc desc) {
        desc.shader = sg_make_shader(program(sg_query_backend()));
        if (!desc.compute) {
            desc.colors[0].pixel_format = SG_PIXELFORMAT_R32UI;
            desc.primitive_type = SG_PRIMITIVETYPE_POINTS;
        }
        return sg_make_pipeline(desc);
    }

    sg_sampler nearest = sg_make_sampler(sg_sampler_desc{});
    sg_pipeline vertices = make(draw_vertices_shader_desc, {.layout = {.attrs = {{.format = SG_VERTEXFORMAT_UINT}}}});
    sg_pipeline numbers = make(draw_indices_shader_desc, {});
    sg_pipeline indices = make(draw_indices_shader_desc, {.index_type = SG_INDEXTYPE_UINT16});
    sg_pipeline draw_from[kViewKindCount] = {make(draw_storage_shader_desc, {}), make(draw_2d_shader_desc, {}),
                                             make(draw_array_shader_desc, {}), make(draw_3d_shader_desc, {})};
    sg_pipeline load_from[kViewKindCount] = {
        make(load_storage_shader_desc, {.compute = true}), make(load_2d_shader_desc, {.compute = true}),
        make(load_array_shader_desc, {.compute = true}), make(load_3d_shader_desc, {.compute = true})};
    sg_pipeline store_to[kViewKindCount] = {load_from[kStorage], make(store_2d_shader_desc, {.compute = true}),
                                            make(store_array_shader_desc, {.compute = true}),
                                            make(store_3d_shader_desc, {.compute = true})};
};

inline bool begin_render_pass(World& world) {
    const ImageRef image = world.pick(world.images, [](const Image& i) { return i.usage.color_attachment; });
    if (!image) {
        return false;
    }
    const int mip = world.below(image->mip_count());
    const Attachment target{image, mip, world.below(image->mips[mip].slices)};
    const bool loads = target.at(0) == kUnknown ? world.one_in(5) : !world.one_in(4);
    const bool clears = !loads && !world.one_in(8);
    const int value = world.below(1 << 24); // Exact as a float.
    world.pass = {.scope = kInRender, .target = target, .stores = !world.one_in(16), .threaded = world.one_in(3)};
    if (!loads) {
        world.pass.recorder().effects.emplace_back([=] { target.fill(clears ? value : kUnknown); });
    }
    world.log_details(image->name, "mip", mip, "slice", target.slice, "load", loads, "clear", clears, "store",
                      world.pass.stores, "threaded", world.pass.threaded);

    sg_pass pass{.ext = {.threaded = world.pass.threaded}};
    const sg_load_action unless_loading = clears ? SG_LOADACTION_CLEAR : SG_LOADACTION_DONTCARE;
    pass.action.colors[0] = {.load_action = loads ? SG_LOADACTION_LOAD : unless_loading,
                             .store_action = world.pass.stores ? SG_STOREACTION_STORE : SG_STOREACTION_DONTCARE,
                             .clear_value = {static_cast<float>(value)}};
    pass.attachments.colors[0] = view_of(*image, {SG_VIEWTYPE_COLORATTACHMENT, mip, target.slice},
                                         {.color_attachment = {image->handle, mip, target.slice}});
    sg_begin_pass(pass);
    return true;
}

inline bool begin_compute_pass(World& world) {
    world.pass = {.scope = kInCompute, .independent_dispatches = world.one_in(3)};
    world.log_details("independent", world.pass.independent_dispatches);
    sg_begin_pass({.compute = true, .ext = {.independent_dispatches = world.pass.independent_dispatches}});
    return true;
}

inline bool end_pass(World& world) {
    sg_end_pass();
    const Pass pass = std::exchange(world.pass, {});
    for (const Recorder& recorder : pass.recorders) {
        for (const auto& effect : recorder.effects) {
            effect();
        }
    }
    if (!pass.stores) {
        pass.target.fill(kUnknown);
        world.discarded.push_back(pass.target.image->name);
    }
    return true;
}

// Directs later draws to a new encoder, to an existing encoder, or to the pass's own sg_* calls.
inline bool switch_encoder(World& world) {
    Pass& pass = world.pass;
    if (!pass.threaded) {
        return false;
    }
    pass.current = world.one_in(2) ? pass.recorders.size() : world.below(static_cast<int>(pass.recorders.size()));
    if (pass.current == pass.recorders.size()) {
        pass.recorders.push_back({.encoder = sgx_make_encoder()});
        EXPECT_NE(pass.recorder().encoder.id, 0U);
    }
    world.log_details("recorder", pass.current);
    return true;
}

// Calls the sgx_encode_* function if an encoder is current, and otherwise the equivalent sg_* function.
template <class... Parameters>
void record(World& world, void (*on_pass)(Parameters...), void (*on_encoder)(sgx_encoder, Parameters...),
            std::type_identity_t<Parameters>... arguments) {
    const sgx_encoder encoder = world.pass.recorder().encoder;
    if (encoder.id) {
        on_encoder(encoder, arguments...);
    } else {
        on_pass(arguments...);
    }
}

template <class Block>
void apply_uniforms(World& world, int slot, const Block& block) {
    const sg_range data = SG_RANGE(block);
    record<int, const sg_range*>(world, sg_apply_uniforms, sgx_encode_uniforms, slot, &data);
}

inline bool commit(World& world) {
    sg_commit();
    world.frame++;
    for (const BufferRef& buffer : world.buffers) {
        if (buffer->usage.write_transient) {
            std::ranges::fill(buffer->bytes, kUnknown);
        }
    }
    for (const ImageRef& image : world.images) {
        for (int mip = 0; image->usage.write_transient && mip < image->mip_count(); mip++) {
            std::ranges::fill(image->mips[mip].pixels, kUnknown);
        }
    }
    for (const Readback& readback : world.readbacks) {
        EXPECT_FALSE(readback.calls_back && is_due(readback)) << "no callback for " << readback.source;
    }
    return true;
}

// Consecutive words or pixels that a shader accesses through a view.
struct ElementRange {
    ViewKind view_kind = kStorage;
    sg_view view{};
    std::array<int, 4> grid{1, 1, 0, 0}; // The value of `from` or `to` in model.glsl.
    int count = 0;
    BufferRef buffer;
    ImageRef image;
    int mip = 0;
    int first = 0; // Counted from the start of the buffer or mip level. `grid` counts from the start of the view.

    Cell load(int i) const {
        return buffer ? buffer->load((first + i) * kWord) : image->mips[mip].pixels.at(first + i);
    }

    Claim claim(bool writes) const {
        return {.resource = buffer ? buffer->name : image->name,
                .mip = mip,
                .first = first,
                .end = first + count,
                .writes = writes};
    }

    void store(int i, Cell value) const {
        if (buffer) {
            buffer->store((first + i) * kWord, value);
        } else {
            image->mips[mip].pixels.at(first + i) = value;
        }
    }
};

// Returns a random span of elements. It often starts at 0, where partial updates also write.
inline Span elements_within(World& world, int size) {
    const int first = world.one_in(2) ? 0 : world.below(size);
    return {first, std::min(size - first, world.between(1, kMaxElements))};
}

inline ElementRange random_range_in(World& world, const BufferRef& buffer) {
    const int offset = world.below((buffer->size() - 1) / kViewAlignment + 1) * kViewAlignment;
    const Span span = elements_within(world, (buffer->size() - offset) / kWord);
    world.log_details(buffer->name, "view offset", offset, "first", span.first);
    return {.view = view_of(*buffer, {SG_VIEWTYPE_STORAGEBUFFER, offset}, {.storage_buffer = {buffer->handle, offset}}),
            .grid = {1, 1, span.first, 0},
            .count = span.count,
            .buffer = buffer,
            .first = offset / kWord + span.first};
}

inline ElementRange random_range_in(World& world, const ImageRef& image, sg_view_type type) {
    const bool array = image->type == SG_IMAGETYPE_ARRAY;
    const bool texture = type == SG_VIEWTYPE_TEXTURE;
    const Span mips = span_within(world, image->mip_count());
    const int mip = mips.first + world.below(mips.count);
    const Mip& level = image->mips[mip];
    const Span slices = array ? span_within(world, level.slices) : Span{0, level.slices};
    const Span span = elements_within(world, level.area() * slices.count);
    world.log_details(image->name, "mips", mips.first, "+", mips.count, "slices", slices.first, "+", slices.count,
                      "mip", mip, "first", span.first);
    const sg_texture_view_desc sampled{
        image->handle, {mips.first, mips.count}, {slices.first, array ? slices.count : 0}};
    const sg_view view =
        texture ? view_of(*image, {type, mips.first, mips.count, slices.first, slices.count}, {.texture = sampled})
                : view_of(*image, {type, mip, slices.first}, {.storage_image = {image->handle, mip, slices.first}});
    return {.view_kind = array                            ? kArray
                         : image->type == SG_IMAGETYPE_3D ? k3D
                                                          : k2D,
            .view = view,
            .grid = {level.width, level.height, span.first, mip - mips.first},
            .count = span.count,
            .image = image,
            .mip = mip,
            .first = slices.first * level.area() + span.first};
}

inline BufferRef pick_storage(World& world, const BufferRef& except = {}) {
    return world.pick(world.buffers, [&](const Buffer& b) {
        return b.usage.storage_buffer && is_bindable(world, b) && &b != except.get();
    });
}

inline BufferRef pick_writable(World& world) {
    return world.pick(world.buffers,
                      [](const Buffer& b) { return b.usage.storage_buffer && b.usage.immutable && is_valid(b); });
}

// Picks an image to sample. Cube maps are excluded, because shaders cannot use texelFetch on them.
inline ImageRef pick_texture(World& world) {
    return world.pick(world.images, [&](const Image& i) {
        return is_bindable(world, i) && i.type != SG_IMAGETYPE_CUBE && &i != world.pass.target.image.get();
    });
}

// Applies the pipeline, bindings and uniforms of a draw or dispatch. State that is already current is only sometimes
// applied again. Returns the salt that the shader will add.
inline uint32_t apply(World& world, sg_pipeline pipeline, sg_bindings bindings, const std::array<int, 4>& to,
                      const std::array<int, 4>& from = {}) {
    Recorder& recorder = world.pass.recorder();
    const bool new_pipeline = pipeline.id != recorder.pipeline.id || world.one_in(4);
    if (new_pipeline) {
        recorder.pipeline = pipeline;
        record(world, sg_apply_pipeline, sgx_encode_pipeline, pipeline);
        world.log_details("+pipeline");
    }
    bindings.samplers[0] = world.programs.nearest;
    if (pipeline.id != world.programs.numbers.id) { // That pipeline has no bindings.
        record<const sg_bindings*>(world, sg_apply_bindings, sgx_encode_bindings, &bindings);
        note_bindings(world, bindings);
        recorder.bindings.push_back(bindings);
    }
    apply_uniforms(world, UB_addressing, std::array{to, from});
    if (new_pipeline || world.one_in(2)) {
        salt_params_t salt_params{};
        salt_params.salts[0][0] = static_cast<int>(world.word());
        salt_params.salts[63][3] = static_cast<int>(world.word());
        recorder.salt = salt_params.salts[0][0] ^ salt_params.salts[63][3];
        apply_uniforms(world, UB_salt_params, salt_params);
        world.log_details("+salt");
    }
    return recorder.salt;
}

// Applies many uniform blocks, which often moves the transient allocator on to another chunk.
inline bool use_up_uniforms(World& world) {
    if (!world.pass.recorder().pipeline.id) {
        return false;
    }
    const int count = world.between(1, 1200);
    world.log_details("blocks", count);
    const salt_params_t unsalted{};
    for (int i = 0; i < count; i++) {
        apply_uniforms(world, UB_salt_params, unsalted);
    }
    world.pass.recorder().salt = 0;
    return true;
}

inline Cell plus(Cell a, Cell b) {
    return a == kUnknown || b == kUnknown ? kUnknown : static_cast<uint32_t>(a + b);
}

// Returns the counter that the next draw adds its samples to, or null. Occlusion queries do not count the draws of
// encoders.
inline int64_t* occlusion_counter(World& world) {
    return world.pass.current == 0 ? world.pass.samples : nullptr;
}

// Draws one point per element. `vertex` maps an element to its vertex number, and `value` maps a vertex number to the
// word that the shader loads.
inline bool draw(World& world, sg_pipeline pipeline, const sg_bindings& bindings, const std::array<int, 4>& from,
                 Span elements, const std::function<Cell(int)>& vertex, const std::function<Cell(int)>& value) {
    const Attachment target = world.pass.target;
    const int pixel = world.below(target.level().area());
    world.log_details("elements", elements.first, "+", elements.count, "to pixel", pixel);
    const uint32_t salt =
        apply(world, pipeline, bindings, {target.level().width, target.level().height, pixel, 0}, from);
    record(world, sg_draw, sgx_encode_draw, elements.first, elements.count, 1);
    if (int64_t* samples = occlusion_counter(world)) {
        *samples += elements.count;
    }
    world.pass.recorder().effects.emplace_back([=] {
        for (int i = elements.first; i < elements.first + elements.count; i++) {
            const int n = static_cast<int>(vertex(i));
            if (n == kUnknown) {
                target.fill(kUnknown);
            } else {
                target.at(pixel + n) = plus(value(n), salt);
            }
        }
    });
    return true;
}

inline Cell identity(int n) {
    return n;
}

inline bool draw_vertices(World& world) {
    const BufferRef buffer =
        world.pick(world.buffers, [&](const Buffer& b) { return b.usage.vertex_buffer && is_bindable(world, b); });
    if (!buffer) {
        return false;
    }
    const int offset = elements_within(world, buffer->size() / kWord).first * kWord;
    world.log_details(buffer->name, "offset", offset);
    return draw(world, world.programs.vertices, {.vertex_buffers = {buffer->handle}, .vertex_buffer_offsets = {offset}},
                {}, elements_within(world, (buffer->size() - offset) / kWord), identity,
                [=](int n) { return buffer->load(offset + n * kWord); });
}

// The pipeline has no vertex buffer, so every index is valid.
inline bool draw_indices(World& world) {
    constexpr int kIndex = sizeof(uint16_t);
    const BufferRef buffer = world.pick(
        world.buffers, [](const Buffer& b) { return b.usage.index_buffer && is_valid(b) && b.bytes[0] != kUnknown; });
    if (!buffer) {
        return false;
    }
    const int offset = elements_within(world, buffer->size() / kIndex).first * kIndex;
    world.log_details(buffer->name, "offset", offset);
    const auto index = [=](int i) { return buffer->load(offset + i * kIndex, kIndex); };
    return draw(world, world.programs.indices, {.index_buffer = buffer->handle, .index_buffer_offset = offset}, {},
                elements_within(world, (buffer->size() - offset) / kIndex), index, identity);
}

inline bool draw_range(World& world, const ElementRange& from) {
    return draw(world, world.programs.draw_from[from.view_kind], {.views = {from.view}}, from.grid, {0, from.count},
                identity, [=](int n) { return from.load(n); });
}

inline bool draw_storage(World& world) {
    const BufferRef buffer = pick_storage(world);
    if (!buffer) {
        return false;
    }
    return draw_range(world, random_range_in(world, buffer));
}

inline bool draw_texture(World& world) {
    const ImageRef image = pick_texture(world);
    if (!image) {
        return false;
    }
    return draw_range(world, random_range_in(world, image, SG_VIEWTYPE_TEXTURE));
}

// Returns whether the pass allows a dispatch with these accesses, and notes them if so. Independent dispatches must not
// access what another one writes. With descriptor sets, synchronization validation takes all that a view covers as
// accessed, so there they do not share a written resource at all.
inline bool claim(World& world, std::initializer_list<Claim> claims) {
    if (!world.pass.independent_dispatches) {
        return true;
    }
    const bool may_share = sgx_query_binding_path() == SGX_BINDINGPATH_DESCRIPTOR_BUFFER;
    for (const Claim& wanted : claims) {
        for (const Claim& held : world.pass.claims) {
            const bool overlaps = wanted.mip == held.mip && wanted.first < held.end && held.first < wanted.end;
            if (wanted.resource == held.resource && (wanted.writes || held.writes) && (overlaps || !may_share)) {
                world.details.str("");
                return false;
            }
        }
    }
    world.pass.claims.insert(world.pass.claims.end(), claims);
    return true;
}

// Dispatches a copy between two ranges, at least one of which is in a buffer. If the destination's old contents are
// known, they are mixed into the result, so that the dispatch does not hide an earlier error.
inline bool dispatch(World& world, const ElementRange& from, ElementRange to) {
    if (!claim(world, {from.claim(/*writes=*/false), to.claim(/*writes=*/true)})) {
        return false;
    }
    const int count = std::min(from.count, to.count);
    const int factor = to.load(0) == kUnknown ? 0 : 3;
    to.grid[3] = factor;
    world.log_details("count", count, "factor", factor);
    const sg_pipeline pipeline =
        to.buffer ? world.programs.load_from[from.view_kind] : world.programs.store_to[to.view_kind];
    const uint32_t salt = apply(world, pipeline, {.views = {from.view, to.view}}, to.grid, from.grid);
    sg_dispatch(count, 1, 1);
    world.pass.recorder().effects.emplace_back([=] {
        for (int i = 0; i < count; i++) {
            const Cell old = factor == 0 ? 0 : to.load(i);
            to.store(i, plus(plus(old == kUnknown ? kUnknown : old * factor, from.load(i)), salt));
        }
    });
    return true;
}

inline bool dispatch_buffer_to_buffer(World& world) {
    const BufferRef to = pick_writable(world);
    const BufferRef from = pick_storage(world, to);
    if (!to || !from) {
        return false;
    }
    const ElementRange source = random_range_in(world, from);
    return dispatch(world, source, random_range_in(world, to));
}

inline bool dispatch_texture_to_buffer(World& world) {
    const BufferRef to = pick_writable(world);
    const ImageRef from = pick_texture(world);
    if (!to || !from) {
        return false;
    }
    const ElementRange source = random_range_in(world, from, SG_VIEWTYPE_TEXTURE);
    return dispatch(world, source, random_range_in(world, to));
}

inline bool dispatch_buffer_to_image(World& world) {
    const ImageRef to =
        world.pick(world.images, [](const Image& i) { return i.usage.storage_image && i.type != SG_IMAGETYPE_CUBE; });
    const BufferRef from = pick_storage(world);
    if (!to || !from) {
        return false;
    }
    const ElementRange source = random_range_in(world, from);
    return dispatch(world, source, random_range_in(world, to, SG_VIEWTYPE_STORAGEIMAGE));
}

} // namespace model

// Randomised misuse of descs. Each trial changes a few members of a valid shader, pipeline and sampler desc, and draws
// with the result if gfx.h accepts it. The validation layer must report nothing, and every refusal must be logged.
//
// SAKER_TEST_SEEDS=N runs more seeds.
#include "gfx/shaders/stages.h"

#include <cmath>
#include <random>

namespace shaders {
namespace {

constexpr int kDefaultSeeds = 300;
constexpr int kBufferSize = 8192; // enough for three vertices with the longest stride and the largest offset

const char* const kVertexStages[] = {
    kFullScreenVertex,
    R"(layout(location = 0) in vec2 place; layout(location = 1) in ivec4 joints; layout(location = 2) in mat2 turn;
       layout(location = 0) out vec4 tint; layout(location = 1) flat out ivec2 ids;
       layout(set = 0, binding = 0) uniform camera { mat4 view; };
       void main() { gl_Position = FULL_SCREEN + view * vec4(turn * place, 0, 0); tint = vec4(1); ids = joints.xy; })",
    R"(layout(location = 0) in uint index; layout(location = 0) flat out uvec2 tint; layout(location = 1) out float ids;
       layout(set = 1, binding = 0) readonly buffer places { vec4 place[]; };
       void main() { gl_Position = FULL_SCREEN + place[index & 1]; tint = uvec2(1); ids = 1; gl_PointSize = 1; })",
};

const char* const kFragmentStages[] = {
    "void main() {}",
    R"(layout(location = 0) in vec4 tint; layout(location = 0) out vec4 color;
       layout(set = 1, binding = 1) uniform texture2D picture; layout(set = 1, binding = 8) uniform sampler first;
       void main() { color = tint * texture(sampler2D(picture, first), vec2(2)); })",
    R"(layout(location = 1) flat in ivec2 ids; layout(location = 0) out uvec4 color;
       layout(location = 1) out vec3 more[2];
       layout(set = 1, binding = 2) uniform utexture2D numbers; layout(set = 1, binding = 9) uniform sampler second;
       layout(push_constant) uniform pushed { vec4 glow; };
       void main() { color = texture(usampler2D(numbers, second), ids); more[0] = more[1] = glow.xyz; })",
    R"(layout(location = 0, index = 0) out vec4 color; layout(location = 0, index = 1) out vec4 weight;
       layout(set = 1, binding = 3) uniform texture2D shadows; layout(set = 1, binding = 10) uniform sampler third;
       void main() { color = weight = vec4(texture(sampler2DShadow(shadows, third), vec3(0))); })",
};

constexpr char kComputeStage[] = R"(
    layout(local_size_x_id = 0) in;
    layout(constant_id = 1) const int count = 4;
    layout(set = 1, binding = 4, r32ui) uniform uimage2D counts;
    shared uint cache[count + 1];
    void main() { cache[0] = imageLoad(counts, ivec2(0)).x; barrier(); results[0] = cache[0]; })";

// Returns a desc that suits every combination of kVertexStages and kFragmentStages.
sg_shader_desc graphics_resources() {
    const auto texture = [](sg_image_sample_type type, uint8_t binding) {
        return sg_shader_view{.texture = {.stage = kFragment, .sample_type = type, .spirv_set1_binding_n = binding}};
    };
    const auto sampler = [](sg_sampler_type type, uint8_t binding) {
        return sg_shader_sampler{.stage = kFragment, .sampler_type = type, .spirv_set1_binding_n = binding};
    };
    return {.uniform_blocks = {{.stage = kVertex, .size = 64},
                               {.stage = kFragment, .size = 16, .ext = {.push_constant = true}}},
            .views = {{.storage_buffer = {.stage = kVertex, .readonly = true}},
                      texture(SG_IMAGESAMPLETYPE_FLOAT, 1),
                      texture(SG_IMAGESAMPLETYPE_UINT, 2),
                      texture(SG_IMAGESAMPLETYPE_DEPTH, 3)},
            .samplers = {sampler(SG_SAMPLERTYPE_FILTERING, 8), sampler(SG_SAMPLERTYPE_NONFILTERING, 9),
                         sampler(SG_SAMPLERTYPE_COMPARISON, 10)},
            .texture_sampler_pairs = {{.stage = kFragment, .view_slot = 1, .sampler_slot = 0},
                                      {.stage = kFragment, .view_slot = 2, .sampler_slot = 1},
                                      {.stage = kFragment, .view_slot = 3, .sampler_slot = 2}}};
}

class Trial {
public:
    explicit Trial(uint32_t seed) : random_(seed) {}

    // Returns whether the shader and the pipeline were accepted, so that the trial drew or dispatched.
    bool run() {
        const bool compute = random_below(5) == 0;
        const sg_shader_desc shader_desc = mutated_shader(compute);
        sg_shader shader{};
        if (!try_make([&] {
                shader = sg_make_shader(shader_desc);
                return sg_query_shader_state(shader);
            })) {
            return false;
        }
        const sg_pipeline_desc pipeline_desc = mutated_pipeline(shader, compute);
        sg_pipeline pipeline{};
        if (!try_make([&] {
                pipeline = sg_make_pipeline(pipeline_desc);
                return sg_query_pipeline_state(pipeline);
            })) {
            return false;
        }
        run_without_layer_messages([&] { draw_or_dispatch(pipeline); });
        return true;
    }

private:
    int random_below(size_t count) { return static_cast<int>(random_() % count); }

    // Returns one of the first `count` items.
    template <class Item, size_t kCount>
    Item& random_item(Item (&items)[kCount], size_t count = kCount) {
        return items[random_below(count)];
    }

    // Sets `member` to a random value below `end`, or one time in five to a value that is out of range.
    template <class Member>
    void scramble(Member& member, int end) {
        const int32_t out_of_range[] = {-1, -4, end, end + 1, 255, 4096, INT32_MAX, INT32_MIN};
        const int32_t number = random_below(5) == 0 ? random_item(out_of_range) : random_below(end);
        if constexpr (std::is_enum_v<Member>) {
            set_enum_value(member, number);
        } else {
            member = static_cast<Member>(number);
        }
    }

    template <class Real>
    void scramble_real(Real& member) {
        const float values[] = {NAN, INFINITY, -INFINITY, -1, 0, 0.5f, 1, 16, 3000, 1e30f};
        member = random_item(values);
    }

    // Applies up to `max_count` randomly chosen changes.
    void mutate(int max_count, const std::vector<std::function<void()>>& changes) {
        for (int left = random_below(max_count + 1); left > 0; left--) {
            changes[random_below(changes.size())]();
        }
    }

    sg_shader_desc mutated_shader(bool compute) {
        const Spirv version = random_below(2) ? Spirv::v1_0 : Spirv::v1_4;
        const char* vertex = random_item(kVertexStages);
        const char* fragment = random_item(kFragmentStages);
        const sg_shader_view counts{
            .storage_image = {.stage = kCompute, .access_format = SG_PIXELFORMAT_R32UI, .spirv_set1_binding_n = 4}};
        sg_shader_desc desc = compute ? compute_desc(kComputeStage, {.views = {{}, counts}}, version)
                                      : graphics_desc(vertex, fragment, graphics_resources(), version);
        sg_shader_uniform_block& block = random_item(desc.uniform_blocks, 3);
        sg_shader_view& view = random_item(desc.views, 5);
        sg_shader_sampler& sampler = random_item(desc.samplers, 4);
        sg_shader_texture_sampler_pair& pair = random_item(desc.texture_sampler_pairs, 4);
        mutate(2, {
                      [&] { scramble(block.stage, 4); },
                      [&] { scramble(block.size, 160); },
                      [&] { scramble(block.spirv_set0_binding_n, 3); },
                      [&] { block.ext.push_constant ^= true; },
                      [&] { scramble(block.ext.push_constant_offset, 128); },
                      [&] { scramble(view.texture.stage, 4); },
                      [&] { scramble(view.texture.image_type, _SG_IMAGETYPE_NUM); },
                      [&] { scramble(view.texture.sample_type, _SG_IMAGESAMPLETYPE_NUM); },
                      [&] { scramble(view.texture.spirv_set1_binding_n, 12); },
                      [&] { view.texture.multisampled ^= true; },
                      [&] { scramble(view.storage_buffer.stage, 4); },
                      [&] { view.storage_buffer.readonly ^= true; },
                      [&] { scramble(view.storage_image.stage, 4); },
                      [&] { scramble(view.storage_image.access_format, _SG_PIXELFORMAT_NUM); },
                      [&] { view.storage_image.writeonly ^= true; },
                      [&] { scramble(sampler.stage, 4); },
                      [&] { scramble(sampler.sampler_type, _SG_SAMPLERTYPE_NUM); },
                      [&] { scramble(sampler.spirv_set1_binding_n, 12); },
                      [&] { scramble(pair.stage, 4); },
                      [&] { scramble(pair.view_slot, 5); },
                      [&] { scramble(pair.sampler_slot, 4); },
                      [&] { scramble(random_item(desc.attrs, 4).base_type, 4); },
                  });
        return desc;
    }

    sg_pipeline_desc mutated_pipeline(sg_shader shader, bool compute) {
        sg_pipeline_desc desc{.compute = compute, .shader = shader};
        for (int i = random_below(5); i > 0; i--) {
            desc.layout.attrs[i - 1].format = static_cast<sg_vertex_format>(1 + random_below(_SG_VERTEXFORMAT_NUM - 1));
        }
        sg_vertex_attr_state& attribute = random_item(desc.layout.attrs, 5);
        sg_vertex_buffer_layout_state& buffer = random_item(desc.layout.buffers, 2);
        sg_color_target_state& color = random_item(desc.colors, 2);
        sgx_constant& constant = random_item(desc.ext.constants, 2);
        const auto enable_blend = [&]() -> sg_blend_state& {
            color.blend.enabled = true;
            return color.blend;
        };
        mutate(5, {
                      [&] { scramble(attribute.format, _SG_VERTEXFORMAT_NUM); },
                      [&] { scramble(attribute.offset, 32); },
                      [&] { scramble(attribute.buffer_index, 3); },
                      [&] { scramble(buffer.stride, 64); },
                      [&] { scramble(buffer.step_func, _SG_VERTEXSTEP_NUM); },
                      [&] {
                          buffer.step_func = SG_VERTEXSTEP_PER_INSTANCE;
                          scramble(buffer.step_rate, 4);
                      },
                      [&] { scramble(desc.color_count, 9); },
                      [&] { scramble(color.pixel_format, _SG_PIXELFORMAT_NUM); },
                      [&] { scramble(color.write_mask, 17); },
                      [&] { scramble(enable_blend().src_factor_rgb, _SG_BLENDFACTOR_NUM); },
                      [&] { scramble(enable_blend().dst_factor_alpha, _SG_BLENDFACTOR_NUM); },
                      [&] { scramble(enable_blend().op_rgb, _SG_BLENDOP_NUM); },
                      [&] { scramble_real(desc.blend_color.g); },
                      [&] {
                          desc.depth.pixel_format =
                              random_below(2) ? SG_PIXELFORMAT_DEPTH : SG_PIXELFORMAT_DEPTH_STENCIL;
                      },
                      [&] {
                          desc.depth.pixel_format = SG_PIXELFORMAT_DEPTH;
                          desc.colors[0].pixel_format = SG_PIXELFORMAT_NONE;
                      },
                      [&] { scramble(desc.depth.pixel_format, _SG_PIXELFORMAT_NUM); },
                      [&] { scramble(desc.depth.compare, _SG_COMPAREFUNC_NUM); },
                      [&] { desc.depth.write_enabled = true; },
                      [&] { scramble_real(desc.depth.bias); },
                      [&] { scramble_real(desc.depth.bias_clamp); },
                      [&] {
                          desc.stencil.enabled = true;
                          scramble(desc.stencil.back.pass_op, _SG_STENCILOP_NUM);
                      },
                      [&] { scramble(desc.primitive_type, _SG_PRIMITIVETYPE_NUM); },
                      [&] { desc.primitive_type = SG_PRIMITIVETYPE_POINTS; },
                      [&] { scramble(desc.index_type, _SG_INDEXTYPE_NUM); },
                      [&] { scramble(desc.cull_mode, _SG_CULLMODE_NUM); },
                      [&] { scramble(desc.face_winding, _SG_FACEWINDING_NUM); },
                      [&] { scramble(desc.sample_count, 9); },
                      [&] { desc.alpha_to_coverage_enabled = true; },
                      [&] {
                          desc.ext.wireframe = true;
                          desc.ext.depth_clamp = true;
                      },
                      [&] { desc.ext.primitive_restart = true; },
                      [&] {
                          constant.set = true;
                          scramble_real(constant.value);
                      },
                      [&] {
                          constant.set = true;
                          constant.value = random_below(2048) - 2;
                      },
                  });
        return desc;
    }

    sg_sampler mutated_sampler(sg_sampler_type type) {
        sg_sampler_desc desc{.compare = type == SG_SAMPLERTYPE_COMPARISON ? SG_COMPAREFUNC_LESS : SG_COMPAREFUNC_NEVER};
        mutate(2, {
                      [&] { scramble(desc.min_filter, _SG_FILTER_NUM); },
                      [&] { scramble(desc.mipmap_filter, _SG_FILTER_NUM); },
                      [&] { scramble(desc.wrap_u, _SG_WRAP_NUM); },
                      [&] {
                          desc.wrap_v = SG_WRAP_CLAMP_TO_BORDER;
                          scramble(desc.border_color, _SG_BORDERCOLOR_NUM);
                      },
                      [&] { scramble(desc.compare, _SG_COMPAREFUNC_NUM); },
                      [&] { scramble(desc.max_anisotropy, 32); },
                      [&] { scramble_real(desc.min_lod); },
                      [&] { scramble_real(desc.max_lod); },
                  });
        return sg_make_sampler(desc);
    }

    static sg_buffer make_zeroed_buffer(sg_buffer_usage usage) {
        const Bytes bytes(kBufferSize);
        return sg_make_buffer({.usage = usage, .data = range_of(bytes)});
    }

    // Makes a view that suits `slot`, which comes from sg_query_shader_desc.
    static sg_view view_for(const sg_shader_view& slot) {
        if (slot.texture.stage != SG_SHADERSTAGE_NONE) {
            const sg_image_sample_type type = slot.texture.sample_type;
            const sg_pixel_format format = type == SG_IMAGESAMPLETYPE_UINT    ? SG_PIXELFORMAT_R32UI
                                           : type == SG_IMAGESAMPLETYPE_SINT  ? SG_PIXELFORMAT_R32SI
                                           : type == SG_IMAGESAMPLETYPE_DEPTH ? SG_PIXELFORMAT_DEPTH
                                                                              : SG_PIXELFORMAT_RGBA8;
            return texture_view(make_target(1, 1, format));
        }
        if (slot.storage_image.stage != SG_SHADERSTAGE_NONE) {
            return storage_view(sg_make_image(
                {.usage = {.storage_image = true}, .width = 1, .height = 1, .pixel_format = SG_PIXELFORMAT_R32UI}));
        }
        return slot.storage_buffer.stage != SG_SHADERSTAGE_NONE
                   ? storage_view(make_zeroed_buffer({.storage_buffer = true}))
                   : sg_view{};
    }

    sg_bindings bindings_for(const sg_pipeline_desc& pipeline, const sg_shader_desc& shader) {
        sg_bindings bindings{};
        if (!pipeline.compute) {
            std::ranges::fill(bindings.vertex_buffers, make_zeroed_buffer({.vertex_buffer = true}));
            bindings.index_buffer =
                pipeline.index_type != SG_INDEXTYPE_NONE ? make_zeroed_buffer({.index_buffer = true}) : sg_buffer{};
        }
        std::ranges::transform(shader.views, bindings.views, view_for);
        for (int i = 0; i < SG_MAX_SAMPLER_BINDSLOTS; i++) {
            if (shader.samplers[i].stage != SG_SHADERSTAGE_NONE) {
                bindings.samplers[i] = mutated_sampler(shader.samplers[i].sampler_type);
            }
        }
        return bindings;
    }

    static sg_pass pass_for(const sg_pipeline_desc& pipeline) {
        const auto target = [&](sg_pixel_format format) {
            return make_target(
                {.width = 1, .height = 1, .pixel_format = format, .sample_count = pipeline.sample_count});
        };
        sg_pass pass{.compute = pipeline.compute};
        for (int i = 0; !pipeline.compute && i < pipeline.color_count; i++) {
            pass.attachments.colors[i] = color_view(target(pipeline.colors[i].pixel_format));
        }
        if (!pipeline.compute && (pipeline.depth.pixel_format != SG_PIXELFORMAT_NONE || pipeline.color_count == 0)) {
            const bool has_format = pipeline.depth.pixel_format != SG_PIXELFORMAT_NONE;
            pass.attachments.depth_stencil =
                depth_view(target(has_format ? pipeline.depth.pixel_format : SG_PIXELFORMAT_DEPTH));
        }
        return pass;
    }

    void draw_or_dispatch(sg_pipeline handle) {
        const sg_pipeline_desc pipeline = sg_query_pipeline_desc(handle);
        const sg_shader_desc shader = sg_query_shader_desc(pipeline.shader);
        const sg_bindings bindings = bindings_for(pipeline, shader);
        sg_begin_pass(pass_for(pipeline));
        sg_apply_pipeline(handle);
        sg_apply_bindings(bindings);
        for (int slot = 0; slot < SG_MAX_UNIFORMBLOCK_BINDSLOTS; slot++) {
            if (const Bytes block(shader.uniform_blocks[slot].size); !block.empty()) {
                sg_apply_uniforms(slot, range_of(block));
            }
        }
        if (pipeline.compute) {
            sg_dispatch(1, 1, 1);
        } else {
            sg_draw(0, 3, 1);
        }
        sg_end_pass();
        sg_commit();
    }

    // Runs `action`, expects no message from the validation layer, and returns what was logged.
    static Logged run_without_layer_messages(const std::function<void()>& action) {
        Logged logged = capture_log(action);
        EXPECT_THAT(logged.items, testing::Each(testing::Not(testing::AnyOf(SGX_LOGITEM_VULKAN_DEBUG_GENERAL,
                                                                            SGX_LOGITEM_VULKAN_DEBUG_VALIDATION,
                                                                            SGX_LOGITEM_VULKAN_DEBUG_PERFORMANCE))))
            << logged.text;
        return logged;
    }

    // Runs `make`, expects a message if it fails, and returns whether the resource is valid.
    static bool try_make(const std::function<sg_resource_state()>& make) {
        bool valid = false;
        const Logged logged = run_without_layer_messages([&] { valid = make() == SG_RESOURCESTATE_VALID; });
        EXPECT_TRUE(valid || !logged.items.empty()) << "a refusal without a message";
        return valid;
    }

    std::mt19937 random_;
};

using DescMisuse = GfxTest;

TEST_F(DescMisuse, TheValidationLayerStaysSilent) {
    constexpr int kSeedsPerSetup = 10;
    const char* requested = std::getenv("SAKER_TEST_SEEDS");
    const int seeds = requested ? std::stoi(requested) : kDefaultSeeds;
    int used = 0;
    for (int seed = 0; seed < seeds && !HasFailure(); seed++) {
        SCOPED_TRACE("seed " + std::to_string(seed));
        if (seed % kSeedsPerSetup == 0) {
            start();
        }
        used += Trial(seed).run();
    }
    EXPECT_GT(used, seeds / 4) << "too few descs come out VALID to test anything";
    EXPECT_LT(used, seeds * 9 / 10) << "too few descs are refused";
}

} // namespace
} // namespace shaders

// The table of shader stages. Supporting another stage takes a row here, a form of @program that accepts it
// (read/tags.cpp), and any interface rules of its own (reflect/reflect.cpp).
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string_view>

// Each row is ROW(stage, tag, name, pipeline kind,
//                 glslang stage, SPIR-V execution model, member of sg_shader_desc, enumerator of sg_shader_stage).
//
// The table is an X-macro because the last four columns name symbols of glslang, SPIR-V and gfx.h. Each is expanded
// only where its header is included, so the tag reader depends on none of those headers.
// clang-format off
#define SHDC_STAGES(ROW)                                                                  \
    ROW(Vertex, "@vs", "vertex", Graphics,                                                \
        EShLangVertex, ExecutionModelVertex, vertex_func, SG_SHADERSTAGE_VERTEX)          \
    ROW(Fragment, "@fs", "fragment", Graphics,                                            \
        EShLangFragment, ExecutionModelFragment, fragment_func, SG_SHADERSTAGE_FRAGMENT)  \
    ROW(Compute, "@cs", "compute", Compute,                                               \
        EShLangCompute, ExecutionModelGLCompute, compute_func, SG_SHADERSTAGE_COMPUTE)
// clang-format on

namespace saker::shdc {

enum class PipelineKind : uint8_t { Graphics, Compute };

#define SHDC_ENUMERATOR(key, ...) key,
enum class Stage : uint8_t { SHDC_STAGES(SHDC_ENUMERATOR) };
#undef SHDC_ENUMERATOR

struct StageTraits {
    Stage stage;
    std::string_view tag;  // starts this stage's source in a shader file
    std::string_view name; // in messages, YAML and file names
    PipelineKind pipeline;
    std::string_view desc_member; // the name of its sg_shader_function in sg_shader_desc
};

#define SHDC_TRAITS(key, tag_text, name_text, kind, language, model, member, enumerator) \
    StageTraits{.stage = Stage::key, \
                .tag = (tag_text), \
                .name = (name_text), \
                .pipeline = PipelineKind::kind, \
                .desc_member = #member},
inline constexpr std::array kStages{SHDC_STAGES(SHDC_TRAITS)};
#undef SHDC_TRAITS

constexpr const StageTraits& traits_of(Stage stage) {
    return kStages.at(static_cast<size_t>(stage));
}

constexpr std::string_view spelling(Stage stage) {
    return traits_of(stage).name;
}

} // namespace saker::shdc

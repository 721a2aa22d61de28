// The table of shader stages, and the kinds of pipeline that they belong to.
//
// To add a stage, add its row here and then the rules that apply to that stage alone. SPIR-V reflection, descriptor set
// layouts, barriers and interface matching all follow this table. A stage also needs its own log items: see
// _sg_missing_code_item in validate/debug/shader.h and _SG_TOO_MANY_ITEMS in validate/always/shader_limits.h.
#pragma once

#include "gfx/core/base.h"
#include "gfx/core/spirv/numbers.h"

// X(enumerator of _sg_pipeline_kind_t, VkPipelineBindPoint without its prefix)
#define _SG_PIPELINE_KINDS(X) \
    X(_SG_PIPELINE_KIND_GRAPHICS, GRAPHICS) \
    X(_SG_PIPELINE_KIND_COMPUTE, COMPUTE)

// The stages of one pipeline kind are listed in the order in which they execute.
//
// X(sg_shader_stage, name in messages, member of sg_shader_desc, SPIR-V execution model, pipeline kind,
//   VkShaderStageFlagBits, VkPipelineStageFlags2), where the first and the last two have no prefix or suffix.
// clang-format off
#define _SG_SHADER_STAGES(X) \
    X(VERTEX, "vertex", vertex_func, _SG_MODEL_VERTEX, _SG_PIPELINE_KIND_GRAPHICS, VERTEX, VERTEX_SHADER) \
    X(FRAGMENT, "fragment", fragment_func, _SG_MODEL_FRAGMENT, _SG_PIPELINE_KIND_GRAPHICS, FRAGMENT, FRAGMENT_SHADER) \
    X(COMPUTE, "compute", compute_func, _SG_MODEL_GL_COMPUTE, _SG_PIPELINE_KIND_COMPUTE, COMPUTE, COMPUTE_SHADER)
// clang-format on

#define _SG_PIPELINE_KIND_ENUMERATOR(kind, bind_point) kind,
typedef enum { _SG_PIPELINE_KINDS(_SG_PIPELINE_KIND_ENUMERATOR) } _sg_pipeline_kind_t;

// The columns of _SG_SHADER_STAGES that do not need Vulkan. vk/device/convert.h reads the others.
typedef struct {
    sg_shader_stage stage;
    const char* name;
    const char* function_name; // the stage's member of sg_shader_desc
    size_t function_offset;    // the offset of that member
    uint32_t execution_model;
    _sg_pipeline_kind_t pipeline_kind;
} _sg_stage_info_t;

#define _SG_STAGE_INFO(stage, name, function, model, kind, vk_stage, vk_pipeline_stage) \
    {SG_SHADERSTAGE_##stage, name, #function, offsetof(sg_shader_desc, function), model, kind},
static const _sg_stage_info_t _sg_stages[] = {_SG_SHADER_STAGES(_SG_STAGE_INFO)};

enum { _SG_STAGE_COUNT = _SAKER_COUNT(_sg_stages) };

// A set of shader stages, as a combination of _sg_stage_bit values.
typedef uint8_t _sg_stage_mask_t;

#define _SG_STAGE_BIT_TERM(stage, ...) | 1 << SG_SHADERSTAGE_##stage
enum { _SG_ALL_STAGES = 0 _SG_SHADER_STAGES(_SG_STAGE_BIT_TERM) };
// A static assertion.
typedef char _sg_stage_mask_holds_all_stages[(_sg_stage_mask_t)_SG_ALL_STAGES == _SG_ALL_STAGES ? 1 : -1];

// Returns the mask that holds only `stage`, or 0 for SG_SHADERSTAGE_NONE and for values outside the enum.
static inline _sg_stage_mask_t _sg_stage_bit(sg_shader_stage stage) {
    return (_sg_stage_mask_t)((unsigned)stage < 8 * sizeof(_sg_stage_mask_t) ? (1u << stage) & _SG_ALL_STAGES : 0);
}

_SG_BEGIN_COLD_CODE

// Returns the row of `stage`, which must be in the table.
static _SG_NOINLINE const _sg_stage_info_t* _sg_stage_info(sg_shader_stage stage) {
    SOKOL_ASSERT(_sg_stage_bit(stage));
    int row = 0;
    while (row + 1 < _SG_STAGE_COUNT && _sg_stages[row].stage != stage) {
        row++;
    }
    return &_sg_stages[row];
}

static inline const char* _sg_stage_name(sg_shader_stage stage) {
    return _sg_stage_info(stage)->name;
}

// Returns the member of `desc` that holds the stage's code, such as vertex_func.
static inline const sg_shader_function* _sg_stage_function(const sg_shader_desc* desc, const _sg_stage_info_t* info) {
    return (const sg_shader_function*)(const void*)((const char*)desc + info->function_offset);
}

static inline bool _sg_has_code(const sg_shader_function* function) {
    return function->source || function->bytecode.ptr;
}

// Returns the stages that a shader for this kind of pipeline consists of.
static inline _sg_stage_mask_t _sg_pipeline_kind_stages(_sg_pipeline_kind_t kind) {
    _sg_stage_mask_t stages = 0;
    for (int i = 0; i < _SG_STAGE_COUNT; i++) {
        if (_sg_stages[i].pipeline_kind == kind) {
            stages |= _sg_stage_bit(_sg_stages[i].stage);
        }
    }
    return stages;
}

// Returns the kind of pipeline that a shader is for: that of the last stage with code, or graphics if no stage has
// code. Debug validation refuses a desc that mixes kinds.
static inline _sg_pipeline_kind_t _sg_shader_desc_kind(const sg_shader_desc* desc) {
    _sg_pipeline_kind_t kind = _SG_PIPELINE_KIND_GRAPHICS;
    for (int i = 0; i < _SG_STAGE_COUNT; i++) {
        if (_sg_has_code(_sg_stage_function(desc, &_sg_stages[i]))) {
            kind = _sg_stages[i].pipeline_kind;
        }
    }
    return kind;
}

static inline _sg_pipeline_kind_t _sg_pipeline_desc_kind(const sg_pipeline_desc* desc) {
    return desc->compute ? _SG_PIPELINE_KIND_COMPUTE : _SG_PIPELINE_KIND_GRAPHICS;
}

_SG_END_COLD_CODE

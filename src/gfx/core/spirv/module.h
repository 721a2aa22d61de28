// SPIR-V module: its words, and a table of what is known of each id. Every access is safe on any bytes at any
// alignment.
#pragma once

#include "gfx/core/context.h"
#include "gfx/core/spirv/numbers.h"
#include "gfx/core/stages.h"

_SG_BEGIN_SETUP_CODE

enum { _SG_NAME_SIZE = 40 }; // longer names are cut

// What code can need of a device that no capability declares.
typedef enum {
    _SG_NEEDS_SCALAR_LAYOUT,
    _SG_NEEDS_STD430_UNIFORMS,
    _SG_NEEDS_LOCAL_SIZE_ID,
    _SG_NEEDS_ZEROED_SHARED_MEMORY,
    _SG_NEEDS_SUBGROUP_TYPES,
    _SG_NEEDS_SUBGROUP_CLOCK,
    _SG_NEEDS_DEVICE_CLOCK,
    _SG_NEEDS_VERTEX_STORES,
    _SG_NEEDS_FRAGMENT_STORES,
    _SG_NEEDS_BUFFER_INT64_ATOMICS,
    _SG_NEEDS_SHARED_INT64_ATOMICS,
    _SG_NEEDS_BUFFER_FLOAT_ATOMICS, // each of these three is followed by its ADD
    _SG_NEEDS_BUFFER_FLOAT_ADD,
    _SG_NEEDS_SHARED_FLOAT_ATOMICS,
    _SG_NEEDS_SHARED_FLOAT_ADD,
    _SG_NEEDS_IMAGE_FLOAT_ATOMICS,
    _SG_NEEDS_IMAGE_FLOAT_ADD,
    _SG_NEEDS_FEATURE_COUNT, // the rest are properties
    _SG_NEEDS_SUBGROUPS = _SG_NEEDS_FEATURE_COUNT,
    _SG_NEEDS_QUADS,
} _sg_spirv_need_t;

typedef struct {
    int32_t least, most;
} _sg_spirv_span_t;

// Positions count words from the start of the module; 0 stands for none.
typedef struct {
    uint32_t definition, name;                // the positions of its instruction and its OpName
    uint32_t first_member_at, last_member_at; // and of its first and last OpMemberDecorate
    uint32_t listed_at;                       // where the entry point lists it; before version 1.4, possibly again

    // Decorations. Those that end in _1 hold the value plus 1, and 0 where there is none.
    uint32_t set, binding, array_stride, component, constant_id_1, location_1, built_in_1;
    bool buffer_block, non_writable, second_source, per_vertex;

    // Of a type. The numbers saturate.
    uint32_t size;        // up to the last byte of its explicit layout
    uint32_t packed_size; // without padding
    uint32_t alignment;   // by the rules of std430
    uint32_t locations;
    uint32_t leaf;   // the id of the type beneath all arrays and matrices; its own for any other type
    uint32_t scalar; // of a leaf: the id of its components' type
    uint32_t length; // of a vector, matrix or array; 1 for a scalar
    uint32_t needs;  // bits of _sg_spirv_need_t, for its layout
    sg_shader_attr_base_type number_type; // of a scalar or vector

    // Of a constant.
    bool known;
    uint32_t value;
    _sg_spirv_span_t span; // of its components

    bool accessed, called;
    uint64_t origins; // of a pointer, image or sampler: a bit for each resource variable that it may come from

    // For spirv_patch.h. Of an input or output that is replaced: what each of its leaves becomes.
    bool replaced; // also of the pointers into it, and of a struct type that no other variable has
    uint32_t new_length;
    uint64_t new_types;    // two bits of sg_shader_attr_base_type each; UNDEFINED: nothing
    uint32_t private_twin; // of a pointer type
} _sg_spirv_id_t;

// How the entry point uses the resources; each is a set of origins.
typedef struct {
    uint64_t read, written, sampled, compared;
    uint64_t partners[64]; // by bit: the textures and samplers that it is sampled together with
} _sg_spirv_uses_t;

typedef struct {
    const unsigned char* bytes;
    uint32_t word_count;
    uint32_t bound;
    _sg_spirv_id_t* ids; // entry 0 stands in for ids that are out of range
    sg_shader_stage stage;

    // By constant_id, or null to take all specialization constants as unknown.
    const sgx_constant* constants;

    uint32_t entry_point, first_listed, entry_point_end;  // positions in its OpEntryPoint
    uint32_t first_type, first_function, group_size_mode; // positions
    uint32_t empty_array;                                 // the id of an array type whose length is not positive
    uint32_t needs;                                       // bits of _sg_spirv_need_t
    uint32_t float_controls;                              // bit 3 * mode + width, for 16, 32 and 64 bits
    bool has_16_bit_interface;
    _sg_spirv_span_t texel_offsets, gather_offsets;
    uint32_t entry_point_count;
    uint32_t origin_count;
    _sg_spirv_uses_t uses;
} _sg_spirv_t;

// A module that has only its words.
static inline void _sg_spirv_wrap(_sg_spirv_t* module, sg_range code) {
    const size_t most = INT32_MAX;
    memset(module, 0, sizeof(*module));
    module->bytes = (const unsigned char*)code.ptr;
    module->word_count = code.ptr ? (uint32_t)_SG_MIN(code.size / sizeof(uint32_t), most) : 0;
}

// Zero past the end.
static _SG_NOINLINE uint32_t _sg_spirv_word(const _sg_spirv_t* module, uint32_t position) {
    uint32_t word = 0;
    if (position < module->word_count) {
        memcpy(&word, module->bytes + position * sizeof(word), sizeof(word));
    }
    return word;
}

static _SG_NOINLINE uint32_t _sg_spirv_opcode(const _sg_spirv_t* module, uint32_t position) {
    return position ? _sg_spirv_word(module, position) & 0xFFFF : 0;
}

static inline bool _sg_spirv_is_line(uint32_t opcode) {
    return opcode == _SG_OP_LINE || opcode == _SG_OP_NO_LINE;
}

// The position after the instruction at `position`.
static _SG_NOINLINE uint32_t _sg_spirv_next(const _sg_spirv_t* module, uint32_t position) {
    return position + (_sg_spirv_word(module, position) >> 16);
}

// The id that is named at a position.
static _SG_NOINLINE _sg_spirv_id_t* _sg_spirv_id(const _sg_spirv_t* module, uint32_t position) {
    const uint32_t id = _sg_spirv_word(module, position);
    return &module->ids[id < module->bound ? id : 0];
}

static inline uint32_t _sg_spirv_number(const _sg_spirv_t* module, const _sg_spirv_id_t* id) {
    return (uint32_t)(id - module->ids);
}

static inline bool _sg_spirv_is(const _sg_spirv_t* module, const _sg_spirv_id_t* id, uint32_t opcode) {
    return _sg_spirv_opcode(module, id->definition) == opcode;
}

// What a variable or another pointer points to.
static _SG_NOINLINE const _sg_spirv_id_t* _sg_spirv_pointee(const _sg_spirv_t* module, const _sg_spirv_id_t* pointer) {
    return _sg_spirv_id(module, _sg_spirv_id(module, pointer->definition + 1)->definition + 3);
}

static _SG_NOINLINE uint32_t _sg_spirv_storage(const _sg_spirv_t* module, const _sg_spirv_id_t* pointer) {
    return _sg_spirv_word(module, _sg_spirv_id(module, pointer->definition + 1)->definition + 2);
}

// Copies the string that starts `operand` words into the instruction at `position`, which is whole or 0.
static _SG_NOINLINE void _sg_spirv_copy_string(const _sg_spirv_t* module, uint32_t position, uint32_t operand,
                                               char* text, size_t capacity) {
    const uint32_t start = position + operand;
    const uint32_t end = position ? _sg_spirv_next(module, position) : 0;
    text[0] = '\0';
    if (start < end) {
        _sg_copy_text(text, _SG_MIN(capacity, (end - start) * sizeof(uint32_t)),
                      (const char*)module->bytes + start * sizeof(uint32_t));
    }
}

// A block goes by the name of its type, as in GLSL's own reflection. `name` has _SG_NAME_SIZE bytes.
static inline void _sg_spirv_copy_name(const _sg_spirv_t* module, const _sg_spirv_id_t* type,
                                       const _sg_spirv_id_t* variable, char* name) {
    const bool block = type->name && _sg_spirv_is(module, type, _SG_OP_TYPE_STRUCT);
    _sg_spirv_copy_string(module, block ? type->name : variable->name, 2, name, _SG_NAME_SIZE);
}

// The position of the struct's next OpMemberDecorate after `position`, or its first after 0; 0 if there is none.
static _SG_NOINLINE uint32_t _sg_spirv_next_member_decoration(const _sg_spirv_t* module, const _sg_spirv_id_t* type,
                                                              uint32_t position) {
    position = position ? _sg_spirv_next(module, position) : type->first_member_at;
    for (; position && position <= type->last_member_at; position = _sg_spirv_next(module, position)) {
        if (_sg_spirv_opcode(module, position) == _SG_OP_MEMBER_DECORATE &&
            _sg_spirv_id(module, position + 1) == type) {
            return position;
        }
    }
    return 0;
}

// The position of the decoration's value, or 0 if the member lacks it.
static _SG_NOINLINE uint32_t _sg_spirv_find_member_decoration(const _sg_spirv_t* module, const _sg_spirv_id_t* type,
                                                              uint32_t member, uint32_t decoration) {
    uint32_t at = _sg_spirv_next_member_decoration(module, type, 0);
    while (at && (_sg_spirv_word(module, at + 2) != member || _sg_spirv_word(module, at + 3) != decoration)) {
        at = _sg_spirv_next_member_decoration(module, type, at);
    }
    return at ? at + 4 : 0;
}

static inline uint32_t _sg_spirv_saturate(uint64_t value) {
    return (uint32_t)_SG_MIN(value, (uint64_t)UINT32_MAX);
}

static inline void _sg_spirv_widen(_sg_spirv_span_t* span, _sg_spirv_span_t other) {
    span->least = _SG_MIN(span->least, other.least);
    span->most = _SG_MAX(span->most, other.most);
}

_SG_END_SETUP_CODE

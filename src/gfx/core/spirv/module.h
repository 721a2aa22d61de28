// A SPIR-V module: its words, and a table with what the parser has learnt about each id.
//
// A position is an offset in words from the start of the module. Position 0 holds the magic number, so it also means
// "none". The bytes come from the application and may be malformed or unaligned; every accessor here is safe on them.
// See "Physical Layout of a SPIR-V Module and Instruction" (section 2.3 of the SPIR-V specification).
#pragma once

#include "gfx/core/context.h"
#include "gfx/core/spirv/numbers.h"
#include "gfx/core/spirv/operands.h"
#include "gfx/core/stages.h"

_SG_BEGIN_COLD_CODE

enum { _SG_NAME_SIZE = 40 }; // longer names are truncated

// Device features and properties that a module can need without declaring a capability that identifies them.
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
    _SG_NEEDS_BUFFER_FLOAT_ATOMICS,
    _SG_NEEDS_BUFFER_FLOAT_ADD,
    _SG_NEEDS_SHARED_FLOAT_ATOMICS,
    _SG_NEEDS_SHARED_FLOAT_ADD,
    _SG_NEEDS_IMAGE_FLOAT_ATOMICS,
    _SG_NEEDS_IMAGE_FLOAT_ADD,
    _SG_NEEDS_FEATURE_COUNT, // the values above are features, and those below are properties
    _SG_NEEDS_SUBGROUPS = _SG_NEEDS_FEATURE_COUNT,
    _SG_NEEDS_QUADS,
} _sg_spirv_need_t;

// A set of resource variables. The parser assigns one bit to each variable that is backed by a descriptor.
typedef uint64_t _sg_spirv_resource_mask_t;

enum { _SG_SPIRV_RESOURCE_BITS = 64 };

// An inclusive range of integers.
typedef struct {
    int32_t min, max;
} _sg_spirv_range_t;

// Everything that is known about one id. Members that do not apply to the id are zero.
typedef struct {
    // Positions of the instructions that concern the id.
    uint32_t definition;
    uint32_t name; // its OpName
    uint32_t first_member_decoration, last_member_decoration;
    uint32_t interface_position; // its last occurrence in the entry point's interface list

    // Decorations. A member that ends in _plus_1 is 0 if the decoration is absent.
    uint32_t set, binding, array_stride, component;
    uint32_t constant_id_plus_1, location_plus_1, built_in_plus_1;
    bool buffer_block, non_writable, per_vertex;
    bool second_source; // Index 1: the second output for dual-source blending

    // For a type. Sizes and counts saturate at UINT32_MAX.
    uint32_t size;        // in bytes, up to the last byte of its explicit layout
    uint32_t packed_size; // in bytes, without padding; 0 for images and samplers
    uint32_t alignment;   // by the rules of std430
    uint32_t locations;   // how many it occupies as an input or output
    uint32_t leaf;        // the id of the type that remains when all array and matrix dimensions are removed
    uint32_t scalar;      // for a scalar or vector, the id of the component type
    uint32_t length;      // the number of components, columns or elements; 1 for a scalar
    uint32_t needs;       // the features that its layout requires, as bits 1 << _sg_spirv_need_t
    sg_shader_attr_base_type number_type; // for a scalar or vector

    // For a constant.
    bool known; // false if the value depends on a specialization constant that has no value yet
    uint32_t value;
    _sg_spirv_range_t range; // covers all its components

    // Results of the data-flow analysis in uses.h.
    bool accessed;                       // the entry point, or a function that it calls, refers to this variable
    bool called;                         // this function is the entry point or is reachable from it
    _sg_spirv_resource_mask_t resources; // the variables that this pointer, image or sampler may be derived from

    // How patch.h is to rewrite the id. Interface matching (validate/always/linkage.h) sets `replaced` on an input or
    // output that is to become a Private variable. The patcher then sets it on the pointers into that variable, and on
    // the variable's struct type unless a variable that is not replaced has the same type.
    bool replaced;
    uint32_t new_length; // the number of components of each new input or output
    // An sg_shader_attr_base_type, in two bits, for each scalar or vector in the variable: the type of the new input or
    // output that takes its location, or UNDEFINED for none.
    uint64_t new_types;
    uint32_t private_pointer_type; // for a pointer type, the id of the same type in the Private storage class
} _sg_spirv_id_t;

// What the entry point does with the resource variables.
typedef struct {
    _sg_spirv_resource_mask_t read, written, sampled, compared;

    // By resource bit: the textures and samplers that appear in a sampling instruction together with that resource.
    _sg_spirv_resource_mask_t sampled_with[_SG_SPIRV_RESOURCE_BITS];
} _sg_spirv_uses_t;

typedef struct {
    const unsigned char* bytes;
    uint32_t word_count;
    uint32_t bound;      // all ids are less than this
    _sg_spirv_id_t* ids; // `bound` entries; entry 0 stands in for ids that are out of range
    sg_shader_stage stage;

    // The pipeline's specialization constants, by constant_id. If it is null, their values count as unknown.
    const sgx_constant* constants;

    // Positions.
    uint32_t entry_point;                    // the OpEntryPoint with the requested name and stage
    uint32_t interface_begin, interface_end; // the interface list of that instruction
    uint32_t first_type, first_function;     // the starts of those sections of the module
    uint32_t local_size_mode;                // the LocalSize or LocalSizeId execution mode

    uint32_t empty_array;      // the id of an array type whose length is not positive, or 0
    uint32_t needs;            // bits 1 << _sg_spirv_need_t
    uint32_t float_controls;   // _sg_spirv_float_control_bit values
    bool has_16_bit_interface; // it declares the StorageInputOutput16 capability
    _sg_spirv_range_t texel_offsets, gather_offsets;
    uint32_t entry_point_count;
    uint32_t resource_bit_count; // how many bits of _sg_spirv_resource_mask_t have been assigned
    _sg_spirv_uses_t uses;
} _sg_spirv_t;

// Initialises `module` for reading words and opcodes only. It has no table of ids, and need not be closed.
static inline void _sg_spirv_wrap(_sg_spirv_t* module, sg_range code) {
    const size_t max_word_count = INT32_MAX;
    memset(module, 0, sizeof(*module));
    module->bytes = (const unsigned char*)code.ptr;
    module->word_count = code.ptr ? (uint32_t)_SG_MIN(code.size / sizeof(uint32_t), max_word_count) : 0;
}

// Returns the word at `position`, or 0 past the end of the module.
static _SG_NOINLINE uint32_t _sg_spirv_word(const _sg_spirv_t* module, uint32_t position) {
    uint32_t word = 0;
    if (position < module->word_count) {
        memcpy(&word, module->bytes + position * sizeof(word), sizeof(word));
    }
    return word;
}

// Returns the opcode of the instruction at `position`, or 0 (OpNop) for position 0.
static _SG_NOINLINE uint32_t _sg_spirv_opcode(const _sg_spirv_t* module, uint32_t position) {
    return position ? _sg_spirv_word(module, position) & _SG_SPIRV_OPCODE_MASK : 0;
}

static inline bool _sg_spirv_is_debug_line(uint32_t opcode) {
    return opcode == _SG_OP_LINE || opcode == _SG_OP_NO_LINE;
}

// Returns the position of the instruction that follows the one at `position`.
static _SG_NOINLINE uint32_t _sg_spirv_next(const _sg_spirv_t* module, uint32_t position) {
    return position + (_sg_spirv_word(module, position) >> _SG_SPIRV_WORD_COUNT_SHIFT);
}

// Returns the table entry for the id operand at `position`. It is never null.
static _SG_NOINLINE _sg_spirv_id_t* _sg_spirv_id_at(const _sg_spirv_t* module, uint32_t position) {
    SOKOL_ASSERT(module->ids);
    const uint32_t id = _sg_spirv_word(module, position);
    return &module->ids[id < module->bound ? id : 0];
}

// Returns the id that a table entry describes.
static inline uint32_t _sg_spirv_id_of(const _sg_spirv_t* module, const _sg_spirv_id_t* entry) {
    SOKOL_ASSERT(entry >= module->ids && entry < module->ids + module->bound);
    return (uint32_t)(entry - module->ids);
}

// Returns whether `id` is defined by an instruction with this opcode.
static inline bool _sg_spirv_is(const _sg_spirv_t* module, const _sg_spirv_id_t* id, uint32_t opcode) {
    return _sg_spirv_opcode(module, id->definition) == opcode;
}

static inline const _sg_spirv_id_t* _sg_spirv_type_of(const _sg_spirv_t* module, const _sg_spirv_id_t* value) {
    return _sg_spirv_id_at(module, value->definition + _SG_WORD_RESULT_TYPE);
}

// Returns the type of a vector's components, a matrix's columns or an array's elements.
static _SG_NOINLINE const _sg_spirv_id_t* _sg_spirv_element_type(const _sg_spirv_t* module,
                                                                 const _sg_spirv_id_t* type) {
    return _sg_spirv_id_at(module, type->definition + _SG_WORD_ELEMENT_TYPE);
}

static _SG_NOINLINE const _sg_spirv_id_t* _sg_spirv_member_type(const _sg_spirv_t* module, const _sg_spirv_id_t* type,
                                                                uint32_t member) {
    return _sg_spirv_id_at(module, type->definition + _SG_WORD_STRUCT_MEMBERS + member);
}

// Returns the type that a variable or another pointer points to.
static _SG_NOINLINE const _sg_spirv_id_t* _sg_spirv_pointee(const _sg_spirv_t* module, const _sg_spirv_id_t* pointer) {
    return _sg_spirv_id_at(module, _sg_spirv_type_of(module, pointer)->definition + _SG_WORD_POINTER_POINTEE);
}

static _SG_NOINLINE uint32_t _sg_spirv_storage_class(const _sg_spirv_t* module, const _sg_spirv_id_t* pointer) {
    return _sg_spirv_word(module, _sg_spirv_type_of(module, pointer)->definition + _SG_WORD_POINTER_STORAGE_CLASS);
}

// Copies the literal string that starts `operand` words into the instruction at `position`, truncating it to fit. The
// instruction must lie wholly within the module. Position 0 yields an empty string.
static _SG_NOINLINE void _sg_spirv_copy_string(const _sg_spirv_t* module, uint32_t position, uint32_t operand,
                                               char* text, size_t capacity) {
    const uint32_t start = position + operand;
    const uint32_t end = position ? _sg_spirv_next(module, position) : 0;
    SOKOL_ASSERT(capacity > 0 && end <= module->word_count);
    text[0] = '\0';
    if (start < end) {
        _sg_copy_text(text, _SG_MIN(capacity, (end - start) * sizeof(uint32_t)),
                      (const char*)module->bytes + start * sizeof(uint32_t));
    }
}

// Copies the name by which messages refer to a variable. For a block that is the name of its type, as in OpenGL's
// reflection.
static inline void _sg_spirv_copy_name(const _sg_spirv_t* module, const _sg_spirv_id_t* type,
                                       const _sg_spirv_id_t* variable, char name[_SG_NAME_SIZE]) {
    const bool is_named_block = type->name && _sg_spirv_is(module, type, _SG_OP_TYPE_STRUCT);
    const uint32_t op_name = is_named_block ? type->name : variable->name;
    _sg_spirv_copy_string(module, op_name, _SG_WORD_NAME_STRING, name, _SG_NAME_SIZE);
}

// Iterates over the OpMemberDecorate instructions of a struct type. Returns the position of the first if `previous` is
// 0, else of the one after `previous`. Returns 0 at the end.
static _SG_NOINLINE uint32_t _sg_spirv_next_member_decoration(const _sg_spirv_t* module, const _sg_spirv_id_t* type,
                                                              uint32_t previous) {
    uint32_t at = previous ? _sg_spirv_next(module, previous) : type->first_member_decoration;
    for (; at && at <= type->last_member_decoration; at = _sg_spirv_next(module, at)) {
        if (_sg_spirv_opcode(module, at) == _SG_OP_MEMBER_DECORATE &&
            _sg_spirv_id_at(module, at + _SG_WORD_TARGET) == type) {
            return at;
        }
    }
    return 0;
}

// Returns the position of the decoration's value, or 0 if the member does not have that decoration.
static _SG_NOINLINE uint32_t _sg_spirv_find_member_decoration(const _sg_spirv_t* module, const _sg_spirv_id_t* type,
                                                              uint32_t member, uint32_t decoration) {
    for (uint32_t at = _sg_spirv_next_member_decoration(module, type, 0); at;
         at = _sg_spirv_next_member_decoration(module, type, at)) {
        if (_sg_spirv_word(module, at + _SG_WORD_MEMBER_INDEX) == member &&
            _sg_spirv_word(module, at + _SG_WORD_MEMBER_DECORATION) == decoration) {
            return at + _SG_WORD_MEMBER_DECORATION_VALUE;
        }
    }
    return 0;
}

// Returns the bit of `float_controls` for one execution mode, such as DenormPreserve, at a width of 16, 32 or 64 bits.
static inline uint32_t _sg_spirv_float_control_bit(uint32_t mode, uint32_t width) {
    SOKOL_ASSERT(mode >= _SG_MODE_DENORM_PRESERVE && mode <= _SG_MODE_ROUNDING_RTZ);
    const uint32_t widths_per_mode = 3;
    const uint32_t width_index = _SG_MIN(width / 32, widths_per_mode - 1);
    return 1u << (widths_per_mode * (mode - _SG_MODE_DENORM_PRESERVE) + width_index);
}

static inline uint32_t _sg_spirv_saturate(uint64_t value) {
    return (uint32_t)_SG_MIN(value, (uint64_t)UINT32_MAX);
}

static inline void _sg_spirv_extend_range(_sg_spirv_range_t* range, _sg_spirv_range_t other) {
    range->min = _SG_MIN(range->min, other.min);
    range->max = _SG_MAX(range->max, other.max);
}

_SG_END_COLD_CODE

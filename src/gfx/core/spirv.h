// SPIR-V reader: finds which descriptors an entry point uses, so that a desc that disagrees with its code is refused
// before a driver sees it. It is safe on any bytes at any alignment. It checks that a module is whole, not that it is
// valid.
#pragma once

#include "gfx/core/host.h"

enum { _SG_SPIRV_MAX_RESOURCES = 64 }; // more than a desc can describe
enum { _SG_NAME_SIZE = 40 };           // longer names are cut

typedef enum {
    _SG_SPIRV_UNSUPPORTED, // combined samplers, arrays of resources and the like
    _SG_SPIRV_UNIFORM_BLOCK,
    _SG_SPIRV_TEXTURE,
    _SG_SPIRV_STORAGE_BUFFER,
    _SG_SPIRV_STORAGE_IMAGE,
    _SG_SPIRV_SAMPLER,
} _sg_spirv_kind_t;

typedef struct {
    _sg_spirv_kind_t kind;
    uint32_t set, binding;
    uint32_t size;            // a uniform block needs at least this many bytes
    sg_image_type image_type; // zero for a shape that no image has
    bool multisampled;
    char name[_SG_NAME_SIZE];
} _sg_spirv_resource_t;

typedef enum {
    _SG_CONSTANT_NONE,
    _SG_CONSTANT_BOOL,
    _SG_CONSTANT_INT,
    _SG_CONSTANT_UINT,
    _SG_CONSTANT_FLOAT
} _sg_constant_type_t;

typedef struct {
    const char* problem; // null if the module was read
    uint32_t push_constant_size;
    uint32_t group_size[3]; // of a compute stage; zero where the code does not give a plain number
    _sg_constant_type_t constants[SGX_MAX_CONSTANTS]; // by constant_id
    uint32_t resource_count;
    _sg_spirv_resource_t resources[_SG_SPIRV_MAX_RESOURCES];
} _sg_spirv_interface_t;

// Numbers from the SPIR-V specification.
enum {
    _SG_SPIRV_MAGIC = 0x07230203,
    _SG_SPIRV_HEADER_WORDS = 5,
    _SG_SPIRV_MAX_BOUND = 0x3FFFFF,
    _SG_SPIRV_VERSION_1_4 = 0x10400,
    _SG_SPIRV_VERSION_1_6 = 0x10600,

    _SG_OP_NAME = 5,
    _SG_OP_ENTRY_POINT = 15,
    _SG_OP_EXECUTION_MODE = 16,
    _SG_OP_TYPE_BOOL = 20,
    _SG_OP_TYPE_INT = 21,
    _SG_OP_TYPE_FLOAT = 22,
    _SG_OP_TYPE_VECTOR = 23,
    _SG_OP_TYPE_MATRIX = 24,
    _SG_OP_TYPE_IMAGE = 25,
    _SG_OP_TYPE_SAMPLER = 26,
    _SG_OP_TYPE_ARRAY = 28,
    _SG_OP_TYPE_STRUCT = 30,
    _SG_OP_TYPE_POINTER = 32,
    _SG_OP_CONSTANT = 43,
    _SG_OP_SPEC_CONSTANT_TRUE = 48,
    _SG_OP_SPEC_CONSTANT_FALSE = 49,
    _SG_OP_SPEC_CONSTANT = 50,
    _SG_OP_FUNCTION = 54,
    _SG_OP_FUNCTION_END = 56,
    _SG_OP_FUNCTION_CALL = 57,
    _SG_OP_VARIABLE = 59,
    _SG_OP_IMAGE_TEXEL_POINTER = 60,
    _SG_OP_LOAD = 61,
    _SG_OP_ACCESS_CHAIN = 65,
    _SG_OP_IN_BOUNDS_ACCESS_CHAIN = 66,
    _SG_OP_ARRAY_LENGTH = 68,
    _SG_OP_DECORATE = 71,
    _SG_OP_MEMBER_DECORATE = 72,
    _SG_OP_COPY_OBJECT = 83,
    _SG_OP_EXECUTION_MODE_ID = 331,

    _SG_MODE_LOCAL_SIZE = 17,
    _SG_MODE_LOCAL_SIZE_ID = 38,

    _SG_DECORATION_SPEC_ID = 1,
    _SG_DECORATION_BUFFER_BLOCK = 3,
    _SG_DECORATION_ARRAY_STRIDE = 6,
    _SG_DECORATION_BINDING = 33,
    _SG_DECORATION_DESCRIPTOR_SET = 34,
    _SG_DECORATION_OFFSET = 35,

    _SG_STORAGE_UNIFORM_CONSTANT = 0,
    _SG_STORAGE_UNIFORM = 2,
    _SG_STORAGE_PUSH_CONSTANT = 9,
    _SG_STORAGE_STORAGE_BUFFER = 12,

    _SG_MODEL_VERTEX = 0,
    _SG_MODEL_FRAGMENT = 4,
    _SG_MODEL_COMPUTE = 5,

    _SG_DIM_2D = 1,
    _SG_DIM_3D = 2,
    _SG_DIM_CUBE = 3,
    _SG_IMAGE_IS_STORAGE = 2,
};

// What is known of one id.
typedef struct {
    size_t definition; // word position of its instruction; 0: not seen
    size_t name;       // likewise, of its OpName
    uint32_t size;     // of a type: a lower bound in bytes. Of a constant: its value
    uint32_t set, binding, array_stride;
    uint32_t constant_number;          // its constant_id plus 1; 0: it has none
    uint32_t last_member, last_offset; // of a struct: the member that lies furthest back
    bool buffer_block, accessed, listed, called;
} _sg_spirv_id_t;

typedef struct {
    const unsigned char* bytes;
    size_t word_count;
    _sg_spirv_id_t* ids; // entry 0 stands in for ids that are out of range
    uint32_t bound;
    bool has_entry_point;
    size_t group_size_mode; // word position of the entry point's; 0: not seen
} _sg_spirv_t;

// Zero past the end.
static inline uint32_t _sg_spirv_word(const _sg_spirv_t* module, size_t position) {
    uint32_t word = 0;
    if (position < module->word_count) {
        memcpy(&word, module->bytes + position * sizeof(word), sizeof(word));
    }
    return word;
}

static inline uint32_t _sg_spirv_opcode(const _sg_spirv_t* module, size_t position) {
    return position ? _sg_spirv_word(module, position) & 0xFFFF : 0;
}

// The id that is named at a position.
static inline _sg_spirv_id_t* _sg_spirv_id(const _sg_spirv_t* module, size_t position) {
    const uint32_t id = _sg_spirv_word(module, position);
    return &module->ids[id < module->bound ? id : 0];
}

static inline void _sg_spirv_read_entry_point(_sg_spirv_t* module, size_t at, size_t end, uint32_t model,
                                              const char* name) {
    const size_t name_size = strlen(name) + 1;
    const size_t first_listed = at + 3 + (name_size + 3) / 4;
    if (_sg_spirv_word(module, at + 1) != model || first_listed > end ||
        memcmp(module->bytes + (at + 3) * 4, name, name_size) != 0) {
        return;
    }
    module->has_entry_point = true;
    _sg_spirv_id(module, at + 2)->called = true;
    for (size_t i = first_listed; i < end; i++) {
        _sg_spirv_id(module, i)->listed = true;
    }
}

// Modes come before functions, so only the entry point counts as called yet.
static inline void _sg_spirv_read_mode(_sg_spirv_t* module, size_t at) {
    const uint32_t mode = _sg_spirv_word(module, at + 2);
    if (_sg_spirv_id(module, at + 1)->called && (mode == _SG_MODE_LOCAL_SIZE || mode == _SG_MODE_LOCAL_SIZE_ID)) {
        module->group_size_mode = at;
    }
}

static inline uint32_t _sg_spirv_group_size(const _sg_spirv_t* module, size_t axis) {
    const size_t at = module->group_size_mode;
    return _sg_spirv_word(module, at + 2) == _SG_MODE_LOCAL_SIZE ? _sg_spirv_word(module, at + 3 + axis)
                                                                 : _sg_spirv_id(module, at + 3 + axis)->size;
}

static inline void _sg_spirv_read_decoration(const _sg_spirv_t* module, size_t at) {
    _sg_spirv_id_t* target = _sg_spirv_id(module, at + 1);
    const uint32_t value = _sg_spirv_word(module, at + 3);
    switch (_sg_spirv_word(module, at + 2)) {
        case _SG_DECORATION_SPEC_ID: target->constant_number = value + 1; break;
        case _SG_DECORATION_BUFFER_BLOCK: target->buffer_block = true; break;
        case _SG_DECORATION_ARRAY_STRIDE: target->array_stride = value; break;
        case _SG_DECORATION_BINDING: target->binding = value; break;
        case _SG_DECORATION_DESCRIPTOR_SET: target->set = value; break;
        default: break;
    }
}

static inline void _sg_spirv_read_member_decoration(const _sg_spirv_t* module, size_t at) {
    _sg_spirv_id_t* target = _sg_spirv_id(module, at + 1);
    const uint32_t offset = _sg_spirv_word(module, at + 4);
    if (_sg_spirv_word(module, at + 3) == _SG_DECORATION_OFFSET && offset >= target->last_offset) {
        target->last_member = _sg_spirv_word(module, at + 2);
        target->last_offset = offset;
    }
}

// Decorations come before types, and a type after its parts, so one pass is enough to size them all.
static inline void _sg_spirv_read_type(const _sg_spirv_t* module, size_t at) {
    _sg_spirv_id_t* type = _sg_spirv_id(module, at + 1);
    const uint32_t part_size = _sg_spirv_id(module, at + 2)->size;
    const uint32_t length = _sg_spirv_id(module, at + 3)->size;
    type->definition = at;
    switch (_sg_spirv_opcode(module, at)) {
        case _SG_OP_TYPE_INT:
        case _SG_OP_TYPE_FLOAT: type->size = _sg_spirv_word(module, at + 2) / 8; break;
        case _SG_OP_TYPE_VECTOR:
        case _SG_OP_TYPE_MATRIX: type->size = part_size * _sg_spirv_word(module, at + 3); break;
        case _SG_OP_TYPE_ARRAY: type->size = (length > 0 ? length - 1 : 0) * type->array_stride + part_size; break;
        case _SG_OP_TYPE_STRUCT:
            type->size = type->last_offset + _sg_spirv_id(module, at + 2 + type->last_member)->size;
            break;
        default: break;
    }
}

static inline void _sg_spirv_read_instruction(const _sg_spirv_t* module, size_t at, size_t end) {
    const uint32_t opcode = _sg_spirv_opcode(module, at);
    switch (opcode) {
        case _SG_OP_NAME: _sg_spirv_id(module, at + 1)->name = at; break;
        case _SG_OP_DECORATE: _sg_spirv_read_decoration(module, at); break;
        case _SG_OP_MEMBER_DECORATE: _sg_spirv_read_member_decoration(module, at); break;
        case _SG_OP_CONSTANT: _sg_spirv_id(module, at + 2)->size = _sg_spirv_word(module, at + 3); break;
        case _SG_OP_SPEC_CONSTANT_TRUE:
        case _SG_OP_SPEC_CONSTANT_FALSE:
        case _SG_OP_SPEC_CONSTANT:
        case _SG_OP_VARIABLE:
        case _SG_OP_FUNCTION: _sg_spirv_id(module, at + 2)->definition = at; break;
        case _SG_OP_IMAGE_TEXEL_POINTER:
        case _SG_OP_LOAD:
        case _SG_OP_ACCESS_CHAIN:
        case _SG_OP_IN_BOUNDS_ACCESS_CHAIN:
        case _SG_OP_ARRAY_LENGTH:
        case _SG_OP_COPY_OBJECT: _sg_spirv_id(module, at + 3)->accessed = true; break;
        case _SG_OP_FUNCTION_CALL:
            _sg_spirv_id(module, at + 3)->called = true;
            for (size_t argument = at + 4; argument < end; argument++) {
                _sg_spirv_id(module, argument)->accessed = true;
            }
            break;
        default:
            if (opcode >= _SG_OP_TYPE_BOOL && opcode <= _SG_OP_TYPE_POINTER) {
                _sg_spirv_read_type(module, at);
            }
    }
}

// Returns the problem, or null.
static inline const char* _sg_spirv_read_instructions(_sg_spirv_t* module, uint32_t model, const char* entry) {
    const char* const cut_short = "it is cut short";
    uint32_t opcode = 0;
    for (size_t at = _SG_SPIRV_HEADER_WORDS; at < module->word_count;) {
        const size_t end = at + (_sg_spirv_word(module, at) >> 16);
        if (end == at || end > module->word_count) {
            return cut_short;
        }
        opcode = _sg_spirv_opcode(module, at);
        if (opcode == _SG_OP_ENTRY_POINT) {
            _sg_spirv_read_entry_point(module, at, end, model, entry);
        } else if (opcode == _SG_OP_EXECUTION_MODE || opcode == _SG_OP_EXECUTION_MODE_ID) {
            _sg_spirv_read_mode(module, at);
        } else {
            _sg_spirv_read_instruction(module, at, end);
        }
        at = end;
    }

    bool whole = opcode == _SG_OP_FUNCTION_END;
    for (uint32_t id = 0; id < module->bound; id++) {
        whole &= !module->ids[id].called || _sg_spirv_opcode(module, module->ids[id].definition) == _SG_OP_FUNCTION;
    }
    if (!whole) {
        return cut_short;
    }
    return module->has_entry_point ? NULL : "it has no entry point of that name for this stage";
}

static inline void _sg_spirv_describe_image(const _sg_spirv_t* module, size_t at, _sg_spirv_resource_t* resource) {
    const uint32_t dimension = _sg_spirv_word(module, at + 3);
    const bool arrayed = _sg_spirv_word(module, at + 5) != 0;
    resource->multisampled = _sg_spirv_word(module, at + 6) != 0;
    resource->kind =
        _sg_spirv_word(module, at + 7) == _SG_IMAGE_IS_STORAGE ? _SG_SPIRV_STORAGE_IMAGE : _SG_SPIRV_TEXTURE;
    if (dimension == _SG_DIM_2D) {
        resource->image_type = arrayed ? SG_IMAGETYPE_ARRAY : SG_IMAGETYPE_2D;
    } else if (dimension == _SG_DIM_3D) {
        resource->image_type = SG_IMAGETYPE_3D;
    } else if (dimension == _SG_DIM_CUBE && !arrayed) {
        resource->image_type = SG_IMAGETYPE_CUBE;
    }
}

static inline void _sg_spirv_copy_name(const _sg_spirv_t* module, const _sg_spirv_id_t* id, char* name) {
    const size_t words = id->name ? _sg_spirv_word(module, id->name) >> 16 : 0;
    if (words > 2) {
        _sg_copy_text(name, _SG_MIN((size_t)_SG_NAME_SIZE, (words - 2) * 4), (const char*)module->bytes + (id->name + 2) * 4);
    }
}

static inline void _sg_spirv_add_variable(const _sg_spirv_t* module, const _sg_spirv_id_t* variable,
                                          _sg_spirv_interface_t* result) {
    const uint32_t storage = _sg_spirv_word(module, variable->definition + 3);
    const _sg_spirv_id_t* pointer = _sg_spirv_id(module, variable->definition + 1);
    const _sg_spirv_id_t* type = _sg_spirv_id(module, pointer->definition + 3);
    if (storage == _SG_STORAGE_PUSH_CONSTANT) {
        result->push_constant_size = _SG_MAX(type->size, 1);
    }
    if (storage != _SG_STORAGE_UNIFORM_CONSTANT && storage != _SG_STORAGE_UNIFORM &&
        storage != _SG_STORAGE_STORAGE_BUFFER) {
        return;
    }
    if (result->resource_count == _SG_SPIRV_MAX_RESOURCES) {
        result->problem = "it uses more resources than a shader can have";
        return;
    }

    _sg_spirv_resource_t* resource = &result->resources[result->resource_count++];
    resource->set = variable->set;
    resource->binding = variable->binding;
    resource->size = type->size;
    _sg_spirv_copy_name(module, type->name ? type : variable, resource->name);
    switch (_sg_spirv_opcode(module, type->definition)) {
        case _SG_OP_TYPE_IMAGE: _sg_spirv_describe_image(module, type->definition, resource); break;
        case _SG_OP_TYPE_SAMPLER: resource->kind = _SG_SPIRV_SAMPLER; break;
        case _SG_OP_TYPE_STRUCT:
            resource->kind = storage == _SG_STORAGE_UNIFORM && !type->buffer_block ? _SG_SPIRV_UNIFORM_BLOCK
                                                                                   : _SG_SPIRV_STORAGE_BUFFER;
            break;
        default: break;
    }
}

// NONE for one that is not 32 bits wide.
static inline _sg_constant_type_t _sg_spirv_constant_type(const _sg_spirv_t* module, const _sg_spirv_id_t* constant) {
    const _sg_spirv_id_t* type = _sg_spirv_id(module, constant->definition + 1);
    const uint32_t opcode = _sg_spirv_opcode(module, type->definition);
    if (opcode == _SG_OP_TYPE_BOOL) {
        return _SG_CONSTANT_BOOL;
    }
    if (opcode == _SG_OP_TYPE_INT && type->size == sizeof(uint32_t)) {
        return _sg_spirv_word(module, type->definition + 3) ? _SG_CONSTANT_INT : _SG_CONSTANT_UINT;
    }
    return opcode == _SG_OP_TYPE_FLOAT && type->size == sizeof(float) ? _SG_CONSTANT_FLOAT : _SG_CONSTANT_NONE;
}

static inline const char* _sg_spirv_check_header(const _sg_spirv_t* module, size_t size) {
    if (_sg_spirv_word(module, 0) != _SG_SPIRV_MAGIC) {
        return "it does not start with SPIR-V's magic number";
    }
    if (size % sizeof(uint32_t) != 0 || module->word_count <= _SG_SPIRV_HEADER_WORDS) {
        return "it is cut short";
    }
    if (_sg_spirv_word(module, 1) > _SG_SPIRV_VERSION_1_6) {
        return "its version is newer than 1.6";
    }
    return module->bound == 0 || module->bound > _SG_SPIRV_MAX_BOUND ? "its id bound is out of range" : NULL;
}

// Fills `result`, whose `problem` says if the bytes were no good.
static inline void _sg_spirv_read(const _sg_host_t* host, sg_range code, sg_shader_stage stage, const char* entry,
                                  _sg_spirv_interface_t* result) {
    static const uint32_t models[] = {0, _SG_MODEL_VERTEX, _SG_MODEL_FRAGMENT, _SG_MODEL_COMPUTE};
    _sg_spirv_t module = {
        (const unsigned char*)code.ptr, code.ptr ? code.size / sizeof(uint32_t) : 0, NULL, 0, false, 0};
    module.bound = _sg_spirv_word(&module, 3);
    memset(result, 0, sizeof(*result));
    result->problem = _sg_spirv_check_header(&module, code.size);
    if (result->problem) {
        return;
    }
    module.ids = (_sg_spirv_id_t*)_sg_allocate(host, module.bound * sizeof(_sg_spirv_id_t));
    result->problem = module.ids ? _sg_spirv_read_instructions(&module, _SG_ROW(models, stage), entry)
                                 : "there is no memory to read it";

    // From version 1.4 an entry point lists its resources, which tells apart the stages that share a module.
    const bool lists_resources = _sg_spirv_word(&module, 1) >= _SG_SPIRV_VERSION_1_4;
    for (uint32_t i = 1; i < module.bound && !result->problem; i++) {
        const _sg_spirv_id_t* id = &module.ids[i];
        if (id->accessed && (id->listed || !lists_resources) &&
            _sg_spirv_opcode(&module, id->definition) == _SG_OP_VARIABLE) {
            _sg_spirv_add_variable(&module, id, result);
        }
        if (id->definition && id->constant_number - 1 < SGX_MAX_CONSTANTS) {
            result->constants[id->constant_number - 1] = _sg_spirv_constant_type(&module, id);
        }
    }
    for (size_t axis = 0; module.group_size_mode && axis < _SAKER_COUNT(result->group_size); axis++) {
        result->group_size[axis] = _sg_spirv_group_size(&module, axis);
    }
    _sg_release(host, module.ids);
}

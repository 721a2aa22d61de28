// Where the operands of SPIR-V instructions are, from the section "Instructions" of the SPIR-V specification.
//
// _SG_WORD_<instruction>_<operand> is the operand's offset in words from the start of its instruction. Word 0 holds the
// word count and the opcode. A plural name is the offset of the first operand in a list.
#pragma once

enum {
    // Every instruction that produces a value.
    _SG_WORD_RESULT_TYPE = 1,
    _SG_WORD_RESULT = 2,

    // The instruction's first operand after its result: the pointer of OpLoad, the base of an access chain, the operand
    // of OpCopyObject, the image of an image instruction, and so on.
    _SG_WORD_SOURCE = 3,

    // OpName, OpDecorate, OpMemberDecorate and OpExecutionMode: the id that the instruction applies to.
    _SG_WORD_TARGET = 1,

    // OpStore, OpCopyMemory, OpImageWrite and OpAtomicStore: the pointer or image that is written.
    _SG_WORD_DESTINATION = 1,
    _SG_WORD_STORE_SOURCE = 2, // of OpStore and OpCopyMemory

    _SG_WORD_CAPABILITY = 1,
    _SG_WORD_EXTENSION_NAME = 1,
    _SG_WORD_NAME_STRING = 2,

    _SG_WORD_ENTRY_POINT_MODEL = 1,
    _SG_WORD_ENTRY_POINT_FUNCTION = 2,
    _SG_WORD_ENTRY_POINT_NAME = 3, // the interface list follows the name

    _SG_WORD_MODE = 2, // OpExecutionMode and OpExecutionModeId
    _SG_WORD_MODE_OPERANDS = 3,

    _SG_WORD_DECORATION = 2, // OpDecorate
    _SG_WORD_DECORATION_VALUE = 3,

    _SG_WORD_MEMBER_INDEX = 2, // OpMemberDecorate
    _SG_WORD_MEMBER_DECORATION = 3,
    _SG_WORD_MEMBER_DECORATION_VALUE = 4,

    _SG_WORD_TYPE_RESULT = 1, // every OpType instruction
    _SG_WORD_SCALAR_WIDTH = 2,
    _SG_WORD_INT_SIGNEDNESS = 3,
    _SG_WORD_ELEMENT_TYPE = 2,  // a vector's component, a matrix's column or an array's element
    _SG_WORD_ELEMENT_COUNT = 3, // a literal for vectors and matrices, and the id of a constant for arrays
    _SG_WORD_STRUCT_MEMBERS = 2,
    _SG_WORD_POINTER_STORAGE_CLASS = 2,
    _SG_WORD_POINTER_POINTEE = 3,

    _SG_WORD_IMAGE_SAMPLED_TYPE = 2, // OpTypeImage
    _SG_WORD_IMAGE_DIM = 3,
    _SG_WORD_IMAGE_ARRAYED = 5,
    _SG_WORD_IMAGE_MS = 6,
    _SG_WORD_IMAGE_SAMPLED = 7,
    _SG_WORD_IMAGE_FORMAT = 8,

    _SG_WORD_CONSTANT_VALUE = 3,
    _SG_WORD_CONSTITUENTS = 3, // of a composite constant, and of OpCompositeConstruct
    _SG_WORD_SPEC_OP_OPCODE = 3,
    _SG_WORD_SPEC_OP_OPERANDS = 4,

    _SG_WORD_VARIABLE_STORAGE_CLASS = 3,
    _SG_WORD_VARIABLE_INITIALIZER = 4,

    _SG_WORD_FUNCTION_TYPE = 4,
    _SG_WORD_CALL_FUNCTION = 3,
    _SG_WORD_CALL_ARGUMENTS = 4,
    _SG_WORD_EXT_INST_INSTRUCTION = 4,
    _SG_WORD_EXT_INST_OPERANDS = 5,

    _SG_WORD_SAMPLED_IMAGE_SAMPLER = 4,
    _SG_WORD_SAMPLE_OPERAND_MASK = 5, // one word later if the instruction has a Dref or Component operand
    _SG_WORD_READ_CLOCK_SCOPE = 3,
};

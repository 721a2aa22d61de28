// shdc.h: the shader compiler as a library, for programs that compile shaders while they run.
//
// Link saker::shdc_library, or pkg-config's saker-shdc. There is no implementation to define, and no device is needed.
//
//     const shdc_result* result = shdc_compile(&(shdc_desc){.path = "flat.glsl", .defines = {"LIGHTS=4"}});
//     fputs(result->messages, stderr);
//     const shdc_program* flat = shdc_find_program(result, "flat");
//     if (flat) {
//         shader = sg_make_shader(flat->desc);
//     }
//     shdc_free(result);
//
// Any thread may call these functions, and several may at once. A result never changes, so threads can share one until
// it is freed. A shader near the limits in docs/reference/shdc.md needs 8 MiB of stack. Nothing is printed, written or
// thrown. Part of saker, under the zlib licence.
#ifndef SHDC_INCLUDED
#define SHDC_INCLUDED 1
#include <stdbool.h>

struct sg_shader_desc; // From gfx.h, which may come before or after this header.

#ifdef __cplusplus
extern "C" {
#endif

enum { SHDC_MAX_DEFINES = 64, SHDC_MAX_INCLUDE_DIRS = 16 };

// Zero means the default, and arrays may have gaps. The strings need to last only for the call.
typedef struct shdc_desc {
    const char* path;   // The shader file. With `source`, only its name in messages and the place of its includes.
    const char* source; // UTF-8 text to compile in place of the file's. `path` then defaults to "<source>".
    const char* defines[SHDC_MAX_DEFINES];           // Each NAME or NAME=value.
    const char* include_dirs[SHDC_MAX_INCLUDE_DIRS]; // More places to look for @include files.
    bool no_push_constants;                          // Keeps every uniform block in a buffer.
} shdc_desc;

typedef enum shdc_kind {
    SHDC_KIND_INPUT,   // Of the vertex stage.
    SHDC_KIND_OUTPUT,  // Of the fragment stage.
    SHDC_KIND_UNIFORM, // A member of a uniform block.
    SHDC_KIND_VIEW,
    SHDC_KIND_SAMPLER,
    _SHDC_KIND_FORCE_U32 = 0x7FFFFFFF
} shdc_kind;

// Something that the code around a shader has to agree with. A desc has no names and does not look into blocks, so
// these tell whether an edited shader still fits that code.
typedef struct shdc_variable {
    shdc_kind kind;
    const char* name;
    // As in GLSL, such as "vec3" or "mat4[2]"; or "texture", "storage buffer", "storage image" or "sampler".
    const char* type;
    int slot;   // For an input or output, its location. For a uniform, the slot of its block.
    int offset; // Of a uniform in its block, in bytes.
} shdc_variable;

typedef struct shdc_program {
    const char* name;                  // As after @program.
    const struct sg_shader_desc* desc; // Equal to a generated header's. Its bytecode is aligned for uint32_t.
    const shdc_variable* variables;    // In the order of shdc_kind, then by slot. Unused resources are left out.
    int num_variables;
} shdc_program;

// Everything that it points to lasts until shdc_free().
typedef struct shdc_result {
    bool ok;
    const char* messages;         // Errors and warnings, as shdc prints them; "" if there are none.
    const shdc_program* programs; // By name. There are none after a failure.
    int num_programs;
    // The files to watch, also after a failure: each that was read, and each that was looked for in vain.
    const char* const* files;
    int num_files;
} shdc_result;

// Never returns null. Whatever goes wrong, be it in the desc, the files or the shader, `ok` is false and `messages`
// says why.
const shdc_result* shdc_compile(const shdc_desc* desc);

// Null if the result has no program of that name.
const shdc_program* shdc_find_program(const shdc_result* result, const char* name);

// Whether any of the result's files has appeared, gone, or got other bytes than were compiled. It reads them again,
// relative paths from the present working directory, and ignores timestamps. False for null.
bool shdc_files_changed(const shdc_result* result);

// Shaders made from the result's descs stay valid. Null is allowed.
void shdc_free(const shdc_result* result);

#ifdef __cplusplus
} // extern "C"
#endif
#endif // SHDC_INCLUDED

// shdc.h: the shader compiler as a library, for applications that compile shaders at run time.
//
// Link the CMake target saker::shdc_library, or the pkg-config package saker-shdc. There is no implementation macro to
// define, and no Vulkan device is needed.
//
//     const shdc_result* result = shdc_compile(&(shdc_desc){.path = "flat.glsl", .defines = {"LIGHTS=4"}});
//     fputs(result->messages, stderr);
//     const shdc_program* flat = shdc_find_program(result, "flat");
//     if (flat) {
//         shader = sg_make_shader(flat->desc);
//     }
//     shdc_free(result);
//
// The functions are thread-safe. A result is immutable, so threads can share it until it is freed. A shader near the
// limits in docs/reference/shdc.md needs 8 MiB of stack. The library prints nothing, writes no files and throws no
// exceptions. Part of saker, under the zlib licence.
#ifndef SHDC_INCLUDED
#define SHDC_INCLUDED 1
#include <stdbool.h>

struct sg_shader_desc; // Defined in gfx.h, which may be included before or after this header.

#ifdef __cplusplus
extern "C" {
#endif

// The lengths of the arrays `defines` and `include_dirs` in shdc_desc.
enum { SHDC_MAX_DEFINES = 64, SHDC_MAX_INCLUDE_DIRS = 16 };

// The input of shdc_compile(). Set `path`, `source` or both; every other member may be left zero. Null entries in the
// arrays are skipped. The strings need to stay valid only during the call.
typedef struct shdc_desc {
    // The path of the shader file. If `source` is set, the file is not read: the path only names the source in messages
    // and gives the directory in which @include files are searched for.
    const char* path;
    // Null-terminated UTF-8 text to compile instead of the file's contents. `path` then defaults to "<source>".
    const char* source;
    const char* defines[SHDC_MAX_DEFINES];           // Preprocessor macros, each written as NAME or NAME=value.
    const char* include_dirs[SHDC_MAX_INCLUDE_DIRS]; // Additional directories to search for @include files.
    bool no_push_constants; // Keep every uniform block in a buffer. By default, small blocks become push constants.
} shdc_desc;

// The kind of a shdc_variable.
typedef enum shdc_kind {
    SHDC_KIND_INPUT,   // An input of the vertex stage, that is, a vertex attribute.
    SHDC_KIND_OUTPUT,  // An output of the fragment stage.
    SHDC_KIND_UNIFORM, // A member of a uniform block.
    SHDC_KIND_VIEW,    // A texture, storage buffer or storage image.
    SHDC_KIND_SAMPLER, // A sampler.
    _SHDC_KIND_FORCE_U32 = 0x7FFFFFFF
} shdc_kind;

// One variable of a shader program's interface. An sg_shader_desc has neither names nor the members of uniform blocks,
// so compare these variables to find out whether an edited shader still matches the application's code.
typedef struct shdc_variable {
    shdc_kind kind;
    const char* name; // The name in the GLSL source. For a storage buffer, this is the name of the block.
    // For an input, output or uniform, the GLSL type, such as "vec3" or "mat4[2]". For a view or sampler, one of
    // "texture", "storage buffer", "storage image" and "sampler".
    const char* type;
    // The location of an input or output, the bind slot of a view or sampler, or the bind slot of a uniform's block.
    int slot;
    int offset; // The byte offset of a uniform within its block. Zero for the other kinds.
} shdc_variable;

// One compiled @program.
typedef struct shdc_program {
    const char* name; // The name that follows @program.
    // The desc to pass to sg_make_shader(). It equals the desc in a generated header, and its bytecode is aligned for
    // uint32_t.
    const struct sg_shader_desc* desc;
    // The interface variables, sorted by kind and then by slot. Resources that no stage uses are omitted.
    const shdc_variable* variables;
    int num_variables;
} shdc_program;

// The outcome of shdc_compile(). Everything that it points to stays valid until shdc_free().
typedef struct shdc_result {
    bool ok;                      // True if compilation succeeded. There may still be warnings.
    const char* messages;         // Errors and warnings, as the shdc command prints them; "" if there are none.
    const shdc_program* programs; // The programs, sorted by name. There are none if compilation failed.
    int num_programs;
    // The paths to watch for changes: every file that was read, and every path that was tried but could not be read.
    // The list is filled in even if compilation failed.
    const char* const* files;
    int num_files;
} shdc_result;

// Compiles every @program of a shader file, and returns a result that must be freed with shdc_free(). Never returns
// null: if the desc is invalid, a file cannot be read or the shader has errors, `ok` is false and `messages` explains
// why.
const shdc_result* shdc_compile(const shdc_desc* desc);

// Returns the program called `name`. Returns null if there is no such program, or if either argument is null.
const shdc_program* shdc_find_program(const shdc_result* result, const char* name);

// Returns whether any of the result's `files` has been created, deleted or modified since it was compiled. The files
// are read again and compared byte for byte; timestamps are ignored. Relative paths are resolved against the current
// working directory. Returns false if `result` is null.
bool shdc_files_changed(const shdc_result* result);

// Frees a result and everything that it points to. Shaders already created from its descs stay valid. Does nothing if
// `result` is null.
void shdc_free(const shdc_result* result);

#ifdef __cplusplus
} // extern "C"
#endif
#endif // SHDC_INCLUDED

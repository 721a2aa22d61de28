// gfx.h as a C program with utility headers compiles it: declarations first, the implementation later in the same
// file, and the overridable macros already defined. Validation is fatal here, as it is by default.
#include "gfx.h"

#include "gfx/frontend/embedded.h"

#ifndef SOKOL_GFX_INCLUDED
#error "utility headers test for SOKOL_GFX_INCLUDED"
#endif

int embedded_failed_assertions;

#define SOKOL_IMPL
#define SOKOL_DUMMY_BACKEND
#define SOKOL_DEBUG
#define SOKOL_TRACE_HOOKS
#define SOKOL_API_IMPL extern
#define SOKOL_ASSERT(condition) (embedded_failed_assertions += !(condition))
#define SOKOL_UNREACHABLE SOKOL_ASSERT(0)
#define SG_DEFAULT_CLEAR_RED 0.25f
#define SG_DEFAULT_CLEAR_DEPTH 0.0f
#define SG_DEFAULT_CLEAR_STENCIL 7
#include "gfx.h"

#ifndef SOKOL_GFX_IMPL_INCLUDED
#error "the second inclusion must bring the implementation"
#endif

// sokol's colour utility header declares these names, so gfx.h must not use them.
enum { sg_make_color_4b, sg_make_color_1i, sg_color_lerp, sg_color_lerp_precise, sg_color_multiply, SG_RED, SG_BLACK };

void embedded_append_ranges(sg_buffer buffer, int offsets[3]) {
    struct {
        float matrix[2][3];
        uint32_t word;
    } data = {{{0}}, 0};
    const sg_range member = SG_RANGE(data.word);
    offsets[0] = sg_append_buffer(buffer, SG_RANGE_REF(data.matrix));
    offsets[1] = sg_append_buffer(buffer, &SG_RANGE(data.matrix[1]));
    offsets[2] = sg_append_buffer(buffer, &member);
}

// What the C fragments of docs/reference/shdc.md take for granted.
#include "gfx.h"

#include "shdc.glsl.h"
#include "shdc/flat.glsl.h"

// The names that the page promises.
enum { PROMISED = ATTR_flat_position + ATTR_flat_texcoord + UB_vs_params + VIEW_tex + SMP_smp + sizeof(vs_params_t) };

void in_a_function(void) {
#include "shdc/shdc-the-shader-compiler.c"
#include "shdc/specialization-constants.c"
}

// Beyond the original API: draws and dispatches whose arguments the GPU reads from a buffer.
//
// The buffer needs usage.ext.indirect_buffer; with usage.storage_buffer too, a compute shader can fill it. Offsets and
// strides are multiples of 4. These rules are checked in every build. A buffer that is not VALID drops the call.
#pragma once

#include "gfx/api/base.h"

#ifdef __cplusplus
extern "C" {
#endif

// The arguments in the buffer. A base instance other than 0 needs sg_features.ext.indirect_base_instance.
typedef struct sgx_draw_command {
    uint32_t num_elements, num_instances, base_element, base_instance;
} sgx_draw_command;

typedef struct sgx_draw_indexed_command {
    uint32_t num_elements, num_instances, base_element;
    int32_t base_vertex;
    uint32_t base_instance;
} sgx_draw_indexed_command;

typedef struct sgx_dispatch_command {
    uint32_t num_groups_x, num_groups_y, num_groups_z;
} sgx_dispatch_command;

typedef struct sgx_indirect_desc {
    sg_buffer buffer;
    size_t offset;
    int num_draws; // Default: 1.
    int stride;    // Default: the size of a command.

    // If set, a uint32_t there lowers num_draws. It needs sg_features.ext.indirect_count.
    sg_buffer count_buffer;
    size_t count_offset;
} sgx_indirect_desc;

// Like sg_draw_ex for each command, which is an sgx_draw_indexed_command if the pipeline has an index type and else an
// sgx_draw_command.
SOKOL_GFX_API_DECL void sgx_draw_indirect(const sgx_indirect_desc* desc);

// Like sg_dispatch, with an sgx_dispatch_command. The dispatch must not write that buffer.
SOKOL_GFX_API_DECL void sgx_dispatch_indirect(sg_buffer buffer, size_t offset);

#ifdef __cplusplus
} // extern "C"
#endif

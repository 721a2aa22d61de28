// The includes that all of app.h's implementation needs, and errors for the sokol macros that it does not support.
#pragma once
#include "base/lengths.h"
#include "base/macros.h"

#if defined(SOKOL_MALLOC) || defined(SOKOL_CALLOC) || defined(SOKOL_FREE)
#error "SOKOL_MALLOC, SOKOL_CALLOC and SOKOL_FREE are not supported: set sapp_desc.allocator instead."
#endif
#if !defined(SOKOL_VULKAN) && (defined(SOKOL_GLCORE) || defined(SOKOL_GLES3) || defined(SOKOL_D3D11) || \
                               defined(SOKOL_METAL) || defined(SOKOL_WGPU) || defined(SOKOL_NOAPI))
#error "app.h supports Vulkan only: define SOKOL_VULKAN, or no back end at all."
#endif

// Runs the rule cases on a windowless Vulkan device.
#include "gfx/frontend/rules/cases.h"

const sg_backend core::kLinkedBackend = SG_BACKEND_VULKAN;

bool core::start_library(const sg_desc& desc) {
    return sgx_setup_windowless(&desc);
}

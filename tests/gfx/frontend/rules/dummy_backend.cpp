// Runs the rule cases on the dummy back end.
#include "gfx/frontend/rules/cases.h"

const sg_backend core::kLinkedBackend = SG_BACKEND_DUMMY;

bool core::start_library(const sg_desc& desc) {
    sg_setup(desc);
    return sg_isvalid();
}

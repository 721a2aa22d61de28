// What the fragments in the opening comments of extras/ take for granted.
#include "extras/gfx.hpp"
#include "extras/imgui_app.hpp"
#include "extras/imgui_gfx.hpp"

#include "glue.h"

constexpr int UB_params = 0;

struct Params {
    float angle;
};

void in_a_function(const float (&corners)[6], sg_pipeline pipeline, Params params, const sapp_event* event) {
#include "gfx.inc"
#include "imgui_app.inc"
#include "imgui_gfx.inc"
}

// What the fragments in the C headers' opening comments take for granted.
#include "app.h"
#include "gfx.h"

#include "glue.h"
#include "log.h"
#include "shdc.h"
#include "surface.h"

#include <GLFW/glfw3.h>
#include <stdio.h>

sg_shader shader;

#include "surface_callback.inc"

void in_a_function(GLFWwindow* window) {
#include "glue.inc"
#include "log.inc"
#include "shdc.inc"
#include "surface_loop.inc"
}

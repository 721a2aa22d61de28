// Wraps a sample's calls to gfx.h at link time, to inject faults that the sample tests must detect.
//
//   OMIT_DRAW=N    leave out draw N of each frame, counted from 0
//   LEAK_FENCE=1   make a fence and never destroy it, which the validation layer reports as the program ends
#include <volk.h>

#include "app.h"

#include <stdlib.h>

void __real_sg_draw(int base_element, int num_elements, int num_instances);
void __real_sg_commit(void);

static int draws_this_frame;

void __wrap_sg_draw(int base_element, int num_elements, int num_instances) {
    const char* omitted = getenv("OMIT_DRAW");
    const int draw = draws_this_frame;
    draws_this_frame++;
    if (!omitted || atoi(omitted) != draw) {
        __real_sg_draw(base_element, num_elements, num_instances);
    }
}

void __wrap_sg_commit(void) {
    if (getenv("LEAK_FENCE") && sapp_frame_count() == 0) {
        const VkFenceCreateInfo info = {.sType = VK_STRUCTURE_TYPE_FENCE_CREATE_INFO};
        VkFence fence;
        vkCreateFence((VkDevice)sapp_get_environment().vulkan.device, &info, NULL, &fence);
    }
    draws_this_frame = 0;
    __real_sg_commit();
}

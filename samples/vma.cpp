// All of the library's device memory comes from VulkanMemoryAllocator. Each ring has buffers of its own, made when it
// appears in the middle and destroyed when it leaves at the rim.
#include "support/sample.h"

#include "vma.glsl.h"

#include <volk.h>

#include <vk_mem_alloc.h>

#include <cstdio>

namespace {

constexpr int kRingCount = 10;
constexpr float kRingsPerSecond = 1.5f;

VmaAllocator allocator;
sg_pipeline pipeline;
mesh rings[kRingCount];
int rings_made;

bool allocate(const sgx_gpu_memory_request* request, sgx_gpu_memory* memory, void* /*user_data*/) {
    VmaAllocationCreateInfo wanted{.requiredFlags = request->required_flags,
                                   .preferredFlags = request->preferred_flags,
                                   .memoryTypeBits = request->memory_type_bits};
    if (request->required_flags & VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT) {
        wanted.flags |= VMA_ALLOCATION_CREATE_MAPPED_BIT;
    }
    if (request->dedicated) {
        wanted.flags |= VMA_ALLOCATION_CREATE_DEDICATED_MEMORY_BIT;
    }
    VmaAllocation allocation;
    VmaAllocationInfo info;
    VkResult result;
    // Dedicated memory must name its resource. Shared memory must keep the request's alignment, which may be stricter.
    if (!request->dedicated) {
        const VkMemoryRequirements needs{request->size, request->alignment, request->memory_type_bits};
        result = vmaAllocateMemory(allocator, &needs, &wanted, &allocation, &info);
    } else if (const auto buffer = handle_from<VkBuffer>(request->vk_buffer)) {
        result = vmaAllocateMemoryForBuffer(allocator, buffer, &wanted, &allocation, &info);
    } else {
        const auto image = handle_from<VkImage>(request->vk_image);
        result = vmaAllocateMemoryForImage(allocator, image, &wanted, &allocation, &info);
    }
    if (result != VK_SUCCESS) {
        return false;
    }
    *memory = {.vk_memory = info.deviceMemory, .offset = info.offset, .mapped = info.pMappedData, .handle = allocation};
    return true;
}

void release(const sgx_gpu_memory* memory, void* /*user_data*/) {
    vmaFreeMemory(allocator, static_cast<VmaAllocation>(memory->handle));
}

void close_allocator(void* /*user_data*/) {
    vmaDestroyAllocator(allocator);
}

void open_allocator() {
    const sg_vulkan_environment vulkan = sg_query_desc().environment.vulkan;
    const VmaVulkanFunctions functions{.vkGetInstanceProcAddr = vkGetInstanceProcAddr,
                                       .vkGetDeviceProcAddr = vkGetDeviceProcAddr};
    VmaAllocatorCreateInfo info{.physicalDevice = handle_from<VkPhysicalDevice>(vulkan.physical_device),
                                .device = handle_from<VkDevice>(vulkan.device),
                                .pVulkanFunctions = &functions,
                                .instance = handle_from<VkInstance>(vulkan.instance),
                                .vulkanApiVersion = VK_API_VERSION_1_3};
    if (sgx_query_binding_path() == SGX_BINDINGPATH_DESCRIPTOR_BUFFER) {
        info.flags = VMA_ALLOCATOR_CREATE_BUFFER_DEVICE_ADDRESS_BIT;
    }
    if (vmaCreateAllocator(&info, &allocator) != VK_SUCCESS) {
        sample_fail("cannot create the allocator");
    }
}

void init() {
    // The setup call allocates no device memory, so the allocator can be made after it.
    sg_setup({.logger = {.func = sample_log},
              .environment = sglue_environment(),
              .ext = {.gpu_allocator = {.alloc_fn = allocate, .free_fn = release, .close_fn = close_allocator}}});
    open_allocator();
    pipeline = sg_make_pipeline(mesh_pipeline_desc(sg_make_shader(banded_shader_desc(sg_query_backend()))));
}

void frame() {
    const float progress = kRingCount - 0.5f + kRingsPerSecond * sample_time();
    for (; rings_made <= progress; rings_made++) {
        mesh& ring = rings[rings_made % kRingCount];
        sg_destroy_buffer(ring.vertices);
        sg_destroy_buffer(ring.indices);
        ring = mesh_ring(0.07f + 0.015f * (rings_made % 3));
    }

    sg_begin_pass({.swapchain = sglue_swapchain()});
    draw_backdrop();
    sg_apply_pipeline(pipeline);
    camera_apply(camera_looking({0, 0, 4}, {0, 0, 0}, sample_aspect()));
    for (int i = rings_made - kRingCount; i < rings_made; i++) {
        const float age = (progress - i) / kRingCount;
        const float size = 0.14f * powf(20, age) * smoothstep(0, 0.05f, age + 0.001f);
        const mat4 tilt = mat4_rotation(1.1f * (1 - age), orbit(4 * age, 1, 0.6f));
        mesh_draw(rings[i % kRingCount], tilt * mat4_scaling({size, size, size}), color_ramp(1 - age));
    }
    sg_end_pass();
    sample_end_frame();
    sg_commit();
}

void cleanup() {
    VmaTotalStatistics all;
    vmaCalculateStatistics(allocator, &all);
    const sgx_memory_info memory = sgx_query_memory();
    std::printf("gfx.h uses %u allocations, and VMA holds %u in %u blocks; the budget is %.0f MiB\n",
                memory.num_allocations, all.total.statistics.allocationCount, all.total.statistics.blockCount,
                static_cast<double>(memory.device_budget) / (1 << 20));
    sg_shutdown();
}

} // namespace

sapp_desc sokol_main(int argc, char* argv[]) {
    sample_parse_arguments(argc, argv, nullptr);
    return sample_window(
        {.init_cb = init, .frame_cb = frame, .cleanup_cb = cleanup, .sample_count = 4, .window_title = "vma"});
}

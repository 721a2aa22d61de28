find_path(SAKER_VMA_INCLUDE_DIR vk_mem_alloc.h PATH_SUFFIXES vma DOC "The folder of VulkanMemoryAllocator's header")
if(NOT EXISTS "${SAKER_VMA_INCLUDE_DIR}/vk_mem_alloc.h")
    message(STATUS "Leaving out the vma sample: it needs VulkanMemoryAllocator, which scripts/fetch-vma gets")
    return()
endif()

set(implementation "${CMAKE_CURRENT_BINARY_DIR}/vma_implementation.cpp")
file(CONFIGURE OUTPUT "${implementation}" CONTENT "#define VMA_IMPLEMENTATION\n#include <vk_mem_alloc.h>\n")
set_source_files_properties("${implementation}" PROPERTIES COMPILE_OPTIONS "-w;-fno-sanitize=all")

_saker_add_sample(vma)
target_sources(vma PRIVATE "${implementation}")
target_include_directories(vma SYSTEM PRIVATE "${SAKER_VMA_INCLUDE_DIR}")
target_compile_definitions(vma PRIVATE VK_NO_PROTOTYPES VMA_STATIC_VULKAN_FUNCTIONS=0)

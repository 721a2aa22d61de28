# A sample is a source file here and the shader file of the same name.
add_subdirectory(support)

file(GLOB sources CONFIGURE_DEPENDS *.c *.cpp)

find_path(SAKER_VMA_INCLUDE_DIR vk_mem_alloc.h PATH_SUFFIXES vma DOC "The folder of VulkanMemoryAllocator's header")
if(NOT EXISTS "${SAKER_VMA_INCLUDE_DIR}/vk_mem_alloc.h")
    message(STATUS "Leaving out the vma sample: it needs VulkanMemoryAllocator, which scripts/fetch-vma gets")
    list(FILTER sources EXCLUDE REGEX "/vma\\.cpp$")
endif()

foreach(source IN LISTS sources)
    cmake_path(GET source STEM name)
    add_executable(${name} "${source}")
    saker_add_shaders(${name} ${name}.glsl)
    target_link_libraries(${name} PRIVATE _saker_sample)
endforeach()

if(TARGET vma)
    set(implementation "${CMAKE_CURRENT_BINARY_DIR}/vma_implementation.cpp")
    file(CONFIGURE OUTPUT "${implementation}" CONTENT "#define VMA_IMPLEMENTATION\n#include <vk_mem_alloc.h>\n")
    set_source_files_properties("${implementation}" PROPERTIES COMPILE_OPTIONS "-w;-fno-sanitize=all")
    target_sources(vma PRIVATE "${implementation}")
    target_include_directories(vma SYSTEM PRIVATE "${SAKER_VMA_INCLUDE_DIR}")
    target_compile_definitions(vma PRIVATE VK_NO_PROTOTYPES VMA_STATIC_VULKAN_FUNCTIONS=0)
endif()

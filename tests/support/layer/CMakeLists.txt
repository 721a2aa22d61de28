# A Vulkan layer that makes the software driver behave like stricter drivers. layer.h explains how to add a feature.
# The LAYER option of _saker_add_test loads it. A test that also links _saker_test_layer can configure it.
add_library(_saker_test_layer SHARED
    counters.cpp
    deferred_submit.cpp
    faults.cpp
    layer.cpp
    memory.cpp
    poison.cpp
    profile_formats.cpp
    profiles.cpp
    swapchain.cpp
)
target_include_directories(_saker_test_layer PUBLIC "${PROJECT_SOURCE_DIR}/tests")
target_link_libraries(_saker_test_layer PRIVATE _saker_warnings Threads::Threads)
target_compile_options(_saker_test_layer PRIVATE -Wall -Wextra -Wno-missing-field-initializers)
# Keep the layer loaded, so that its state outlives each VkInstance even in a program that does not link it.
target_link_options(_saker_test_layer PRIVATE LINKER:-z,nodelete)

file(GENERATE OUTPUT "${_SAKER_TEST_LAYER_PATH}/saker_test.json" CONTENT [[{
    "file_format_version": "1.1.2",
    "layer": {
        "name": "VK_LAYER_SAKER_test",
        "type": "GLOBAL",
        "library_path": "$<TARGET_FILE:_saker_test_layer>",
        "api_version": "1.4.0",
        "implementation_version": "1",
        "description": "Device profiles and fault injection for saker's tests"
    }
}
]])

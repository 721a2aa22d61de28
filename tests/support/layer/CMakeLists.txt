# A Vulkan layer that makes the software driver behave like less forgiving ones. layer.h says how to add a feature.
# The LAYER option of _saker_add_test loads it; a test that also links _saker_test_layer can steer it.
add_library(_saker_test_layer SHARED
    hold.cpp
    counters.cpp
    faults.cpp
    layer.cpp
    swapchain.cpp
    scribble.cpp
    memory.cpp
    profile_formats.cpp
    profiles.cpp
)
target_include_directories(_saker_test_layer PUBLIC "${PROJECT_SOURCE_DIR}/tests")
target_link_libraries(_saker_test_layer PRIVATE _saker_warnings Threads::Threads)
target_compile_options(_saker_test_layer PRIVATE -Wall -Wextra -Wno-missing-field-initializers)
# Its state outlives each instance, also in a program that does not link it.
target_link_options(_saker_test_layer PRIVATE LINKER:-z,nodelete)

file(GENERATE OUTPUT "${_SAKER_TEST_LAYER_PATH}/saker_test.json" CONTENT [[{
    "file_format_version": "1.1.2",
    "layer": {
        "name": "VK_LAYER_SAKER_test",
        "type": "GLOBAL",
        "library_path": "$<TARGET_FILE:_saker_test_layer>",
        "api_version": "1.4.0",
        "implementation_version": "1",
        "description": "Hostile devices and faults for saker's tests"
    }
}
]])

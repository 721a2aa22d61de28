# The functions with which a folder under tests/ declares its executables and its CTest entries.
#
# _saker_add_test_executable(<target> <source>... [LINK <library>...])
#     Adds a GoogleTest executable in <build>/bin, with warnings as errors, the public headers and tests/ on its include
#     path, and gtest and gmock precompiled. It uses GoogleTest's main() unless it defines one. No CTest entry is added.
#
# _saker_add_release_executable(<target> <test executable>)
#     Links the object files of an existing test executable with a release build of gfx.h: -O2 -DNDEBUG, no sanitizers.
#
# _saker_add_test(<name> COMMAND <target or program> [<argument>...]
#                 [CONFIGS <configuration>...] [DRIVERS] [FULL_CONFIGS <configuration>...]
#                 [XVFB] [LAYER] [EXPECT_MESSAGE <regex>] [ENVIRONMENT <NAME=value>...] [TIMEOUT <seconds>])
#     Adds one CTest entry for the command, or one for each driver configuration, named <name>.<configuration>. The
#     command runs in the folder's build directory, and exit status 77 means skipped. With a driver configuration it
#     runs through scripts/with-vulkan, under core and synchronization validation. Any validation message then fails
#     the test, even a message that a logger also received.
#
#       Configuration  Driver                       Executes commands  SAKER_TEST_BINDINGS
#       buffer         lavapipe of Mesa 25          yes                buffer
#       sets           lavapipe of Mesa 25          yes                sets, forced by SAKER_BINDINGS
#       mesa22         Debian 12's lavapipe         yes                sets (skipped on other systems)
#       swiftshader    SwiftShader                  yes                sets
#       radv           Mesa 25 on AMD Navi 21       no                 buffer
#       anv            Mesa 25 on Intel Tiger Lake  no                 sets
#       nvk            Mesa 25 on NVIDIA Ampere     no                 buffer
#
#     scripts/with-vulkan lists further chips and variants. For example, radv:polaris10+sets gives an entry named
#     <name>.radv-polaris10-sets. FULL_CONFIGS run only in `scripts/test full`, and CONFIGS that contain +newest run
#     only in `scripts/test newest`. DRIVERS adds the last four rows of the table, buffer+newest and sets+newest to
#     CONFIGS, and further chips to FULL_CONFIGS.
#
#     A driver that executes no commands still validates, compiles and records them. Validation messages, log items and
#     the calls seen by the spy are therefore checked as usual; only the data read back is meaningless. The helpers in
#     support/pixels.h and gfx/rendering/scene.h return a Readback<T> (support/readback.h). On such a driver it compares
#     equal to anything, and close_to and same_bytes pass, so EXPECT_EQ(picture(target), "RG") works unchanged. In other
#     cases, use one of these:
#       Readback<std::string> helper(...)     to return such a value from your own function; `auto` for a variable
#       EXPECT_EQ(observed(words[0]), 3)      for one element, or for data that was read back in another way
#       if (device_executes()) { ... }        for any other comparison
#
#     XVFB gives each entry its own X display. Without it, an entry with a driver configuration has no display.
#
#     EXPECT_MESSAGE is for tests that make a Vulkan error on purpose. The entry passes only if the command succeeds,
#     there is at least one validation message, and every message matches the regex. Give such tests their own entry
#     with --gtest_filter.
#
#     LAYER inserts the test layer (tests/support/layer) between the validation layer and the driver.
#
#     With a driver configuration, the command's environment contains:
#       SAKER_TEST_CONFIG     the configuration's name
#       SAKER_TEST_DRIVER     its driver, as scripts/on-driver names it; empty for mesa22
#       SAKER_TEST_BINDINGS   the binding path that gfx.h is expected to choose
#       SAKER_TEST_LAUNCHER   the program that must start any child process that uses Vulkan:
#                             `$SAKER_TEST_LAUNCHER child args`. It execs the child, so the process id is the child's.
#                             A death test of the "threadsafe" style starts its child directly, so it cannot use Vulkan.
#
# These libraries are available for LINK, besides those in internal.cmake. Both define SOKOL_DEBUG,
# SOKOL_VALIDATE_NON_FATAL and SOKOL_TRACE_HOOKS in every build type; use _saker_add_implementation for other variants.
#     _saker_test_gfx         gfx.h on Vulkan, through volk
#     _saker_test_gfx_dummy   gfx.h with the dummy back end
# _saker_test_gfx_ndebug is gfx.h on Vulkan with NDEBUG and without those three macros. It is unoptimised and has the
# build's sanitizers. List it first, so that the linker prefers it to the gfx.h that _saker_test_support links.
# A helper library that uses GoogleTest must call _saker_use_gtest(<target>).
include_guard(GLOBAL)

find_package(GTest CONFIG REQUIRED)

set(_SAKER_TEST_LAYER_PATH "${PROJECT_BINARY_DIR}/tests/support/layer/manifest")

# The oldest and newest generation of each driver, an integrated Radeon, and each driver's other binding path.
set(_SAKER_FURTHER_CHIPS
    radv:polaris10 radv:renoir+sets radv:navi31 anv:5917 anv:9a49+buffer anv:56a0 nvk:124+sets nvk:162 turnip)

# The validation layer's best-practices warnings depend on the device's limits and memory types, so use two drivers.
set(_SAKER_BEST_PRACTICES sets+best-practices radv+best-practices)

# Debian 13's validation layer crashes while reporting a GPU-assisted error, so use the newest layer. That one supports
# up to 8,192 draws in a command buffer.
set(_SAKER_GPU_ASSISTED sets+newest+gpu-assisted)

# The target that `scripts/test newest` builds. It depends on every test that has a +newest configuration.
add_custom_target(_saker_newest_programs)

set(checked_gfx SOKOL_GFX_IMPL SOKOL_DEBUG SOKOL_VALIDATE_NON_FATAL SOKOL_TRACE_HOOKS)
_saker_add_implementation(_saker_test_gfx INCLUDE volk.h gfx.h DEFINE ${checked_gfx} LINK _saker_volk m)
_saker_add_implementation(_saker_test_gfx_dummy INCLUDE gfx.h DEFINE ${checked_gfx} SOKOL_DUMMY_BACKEND LINK m)
_saker_add_implementation(_saker_test_gfx_ndebug INCLUDE volk.h gfx.h DEFINE SOKOL_GFX_IMPL NDEBUG LINK _saker_volk m)
target_compile_options(_saker_test_gfx_ndebug PRIVATE -O0)
_saker_add_implementation(_saker_test_gfx_release INCLUDE volk.h gfx.h DEFINE SOKOL_GFX_IMPL NDEBUG LINK _saker_volk m)
target_compile_options(_saker_test_gfx_release PRIVATE -O2 -fno-sanitize=all)

# Owns the precompiled header that every test shares.
file(CONFIGURE OUTPUT "${CMAKE_CURRENT_BINARY_DIR}/_saker_gtest.cpp" CONTENT "")
add_library(_saker_gtest STATIC EXCLUDE_FROM_ALL "${CMAKE_CURRENT_BINARY_DIR}/_saker_gtest.cpp")
target_link_libraries(_saker_gtest PUBLIC GTest::gmock GTest::gtest PRIVATE _saker_warnings)
target_precompile_headers(_saker_gtest PRIVATE
    <gmock/gmock.h> <gtest/gtest.h> <algorithm> <array> <chrono> <filesystem> <fstream> <functional> <optional> <span>)

function(_saker_use_gtest target)
    target_link_libraries(${target} PRIVATE _saker_gtest _saker_headers _saker_warnings)
    target_include_directories(${target} PRIVATE "${PROJECT_SOURCE_DIR}/tests")
    target_precompile_headers(${target} REUSE_FROM _saker_gtest)
    # Tests fill desc structs as C programs do, naming only the members that matter.
    # With clang, a later -Wextra would turn the warning on again.
    target_compile_options(${target} PRIVATE -Wall -Wextra -Wno-missing-field-initializers)
endfunction()

function(_saker_add_test_executable target)
    cmake_parse_arguments(PARSE_ARGV 1 arg "" "" LINK)
    add_executable(${target} ${arg_UNPARSED_ARGUMENTS})
    # Link gmock_main first, so that the linker takes its main() and not one from a library under test.
    target_link_libraries(${target} PRIVATE GTest::gmock_main ${arg_LINK})
    _saker_use_gtest(${target})
endfunction()

function(_saker_add_release_executable target original)
    # The release object defines all of gfx.h, so the linker takes nothing from the debug library that the helpers link.
    add_executable(${target} $<TARGET_OBJECTS:${original}> $<TARGET_OBJECTS:_saker_test_gfx_release>)
    get_target_property(libraries ${original} LINK_LIBRARIES)
    target_link_libraries(${target} PRIVATE ${libraries})
    set_target_properties(${target} PROPERTIES LINKER_LANGUAGE CXX)
    add_dependencies(${target} ${original} _saker_test_gfx_release)
endfunction()

function(_saker_add_test name)
    cmake_parse_arguments(PARSE_ARGV 1 arg "DRIVERS;XVFB;LAYER" "EXPECT_MESSAGE;TIMEOUT"
        "COMMAND;CONFIGS;FULL_CONFIGS;ENVIRONMENT")
    if(arg_DRIVERS)
        list(APPEND arg_CONFIGS swiftshader radv anv nvk buffer+newest sets+newest)
        list(APPEND arg_FULL_CONFIGS ${_SAKER_FURTHER_CHIPS})
    endif()
    list(POP_FRONT arg_COMMAND program)
    if(TARGET "${program}")
        if(arg_CONFIGS MATCHES "[+]newest")
            add_dependencies(_saker_newest_programs ${program})
        endif()
        set(program "$<TARGET_FILE:${program}>")
    endif()
    if(NOT arg_TIMEOUT)
        set(arg_TIMEOUT 300)
    endif()

    set(scripts "${PROJECT_SOURCE_DIR}/scripts")
    set(display "")
    if(arg_XVFB)
        set(display "${scripts}/with-xvfb")
    endif()
    set(expectation "")
    if(DEFINED arg_EXPECT_MESSAGE)
        set(expectation --expect "${arg_EXPECT_MESSAGE}")
    endif()

    if(arg_LAYER)
        list(APPEND arg_ENVIRONMENT "SAKER_TEST_LAYER_PATH=${_SAKER_TEST_LAYER_PATH}")
    endif()

    set(entries "")
    foreach(config IN LISTS arg_CONFIGS arg_FULL_CONFIGS)
        string(REGEX REPLACE "[:+]" - entry "${name}.${config}")
        # The tier becomes the entry's CTest build configuration, so that a plain `ctest` leaves the entry out.
        set(tier "")
        if(config IN_LIST arg_FULL_CONFIGS)
            set(tier full)
        elseif(config MATCHES "[+]newest")
            set(tier newest)
        endif()
        add_test(NAME ${entry} CONFIGURATIONS ${tier}
            COMMAND ${display} "${scripts}/with-vulkan" ${expectation} ${config} "${program}" ${arg_COMMAND})
        set_tests_properties(${entry} PROPERTIES ENVIRONMENT_MODIFICATION DISPLAY=unset: LABELS "${tier}")
        list(APPEND entries ${entry})
    endforeach()
    if(NOT entries)
        add_test(NAME ${name} COMMAND ${display} "${program}" ${arg_COMMAND})
        set(entries ${name})
    endif()
    set_tests_properties(${entries} PROPERTIES
        ENVIRONMENT "${arg_ENVIRONMENT}" SKIP_RETURN_CODE 77 TIMEOUT ${arg_TIMEOUT})
endfunction()

# Tests of app.h, glue.h, surface.h and log.h. Most run on Xvfb with a window manager and other real X clients.
find_package(X11 REQUIRED COMPONENTS Xfixes Xrandr Xtst)
include("${PROJECT_SOURCE_DIR}/cmake/stb.cmake")

_saker_add_test_executable(app_parts_tests parts_test.cpp LINK _saker_log)
target_include_directories(app_parts_tests PRIVATE "${PROJECT_SOURCE_DIR}/src")
_saker_add_test(app.parts COMMAND app_parts_tests)

add_executable(app_empty empty.c)
target_link_libraries(app_empty PRIVATE _saker_app _saker_gfx _saker_warnings)

# Built with one gcc command, as a user would build it, without any flags from this build.
set(game "${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/app_game")
add_custom_command(OUTPUT "${game}"
    COMMAND gcc -std=gnu99 -Wall -Wextra -Werror -I. tests/app/game.c -o "${game}"
        -lvulkan -lX11 -lXi -lXcursor -ldl -lm -lpthread
    WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}"
    DEPENDS game.c "${PROJECT_SOURCE_DIR}/gfx.h" "${PROJECT_SOURCE_DIR}/app.h" "${PROJECT_SOURCE_DIR}/glue.h"
    VERBATIM)
add_custom_target(app_game_by_gcc DEPENDS "${game}")

add_library(_saker_test_app STATIC EXCLUDE_FROM_ALL implementation.c)
target_link_libraries(_saker_test_app PUBLIC _saker_test_gfx _saker_x11 PRIVATE _saker_warnings)

# The desktop and App fixtures. A test executable that links this library starts a window manager.
add_library(_saker_test_desktop STATIC EXCLUDE_FROM_ALL desktop.cpp running_app.cpp)
_saker_use_gtest(_saker_test_desktop)
target_link_libraries(_saker_test_desktop PUBLIC _saker_test_app)
target_compile_definitions(_saker_test_desktop PUBLIC PROGRAM_FOLDER="${CMAKE_RUNTIME_OUTPUT_DIRECTORY}")

# A unity build takes less than half the time. The second target is never built: it keeps the separate files in
# compile_commands.json, for editors and the linter.
foreach(target app_tests _app_tests_files)
    _saker_add_test_executable(${target} drawing_test.cpp
        clipboard_drop_test.cpp keyboard_test.cpp lifecycle_test.cpp mouse_test.cpp swapchain_test.cpp window_test.cpp
        on_demand_test.cpp multi_window_test.cpp display_test.cpp surface_test.cpp transient_test.cpp
        LINK _saker_test_desktop _saker_test_layer _saker_test_support _saker_stb X11::Xfixes)
endforeach()
saker_add_shaders(app_tests band.glsl)
set_target_properties(app_tests PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
set_target_properties(_app_tests_files PROPERTIES
    EXCLUDE_FROM_ALL ON INCLUDE_DIRECTORIES "$<TARGET_PROPERTY:app_tests,INCLUDE_DIRECTORIES>")
add_dependencies(app_tests app_empty app_game_by_gcc)
foreach(sample glfw sdl)
    if(TARGET ${sample})
        add_dependencies(app_tests ${sample})
    endif()
endforeach()

# Each test creates an instance, and reloading the driver and the layer would take most of its time.
set(keep_libraries VK_LOADER_DISABLE_DYNAMIC_LIBRARY_UNLOADING=1)
set(drawing Drawing.*:SurfaceDrawing.*:OwnSwapchain.*:Scaling.*:NoDisplay.Runs*)
_saker_add_test(app.window COMMAND app_tests --gtest_filter=-${drawing}
    CONFIGS buffer XVFB LAYER ENVIRONMENT ${keep_libraries})
_saker_add_test(app.drawing COMMAND app_tests --gtest_filter=${drawing}
    CONFIGS buffer sets mesa22 XVFB LAYER ENVIRONMENT ${keep_libraries})

# X11 specifics: grabs, other clients' clipboards, monitors, locales, no window manager, and losing the server.
foreach(target app_x11_tests _app_x11_tests_files)
    _saker_add_test_executable(${target} focus_test.cpp selection_test.cpp server_test.cpp
        LINK _saker_test_desktop _saker_test_support X11::Xrandr X11::Xtst)
endforeach()
set_target_properties(app_x11_tests PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
set_target_properties(_app_x11_tests_files PROPERTIES EXCLUDE_FROM_ALL ON)
add_dependencies(app_x11_tests app_empty)
_saker_add_test(app.x11 COMMAND app_x11_tests --gtest_filter=-Loss.* CONFIGS buffer XVFB ENVIRONMENT ${keep_libraries})
_saker_add_test(app.loss COMMAND app_x11_tests --gtest_filter=Loss.*
    CONFIGS buffer mesa22 XVFB ENVIRONMENT ${keep_libraries})

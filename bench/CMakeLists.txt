# The benchmark program. bench/run builds it optimised and prints the figures; the suite only compiles and lints it.
find_package(OpenGL REQUIRED COMPONENTS OpenGL EGL)

add_executable(saker_bench
    main.cpp bench.cpp by_hand.cpp counters.cpp draws.cpp draws_by_hand.cpp draws_opengl.cpp memory.cpp scaling.cpp
    uploads.cpp)
saker_add_shaders(saker_bench draws.glsl)
target_link_libraries(saker_bench PRIVATE _saker_gfx _saker_warnings OpenGL::OpenGL OpenGL::EGL Threads::Threads)
target_compile_options(saker_bench PRIVATE -Wall -Wextra -Wno-missing-field-initializers)

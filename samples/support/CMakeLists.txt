# What the samples share.
find_package(glm CONFIG REQUIRED)
include("${PROJECT_SOURCE_DIR}/cmake/stb.cmake")

# The part that needs no app.h.
add_library(_saker_sample_base STATIC linear.cpp picture.cpp picture_file.cpp run.cpp scene.cpp)
saker_add_shaders(_saker_sample_base scene.glsl)
target_link_libraries(_saker_sample_base PUBLIC _saker_gfx _saker_log _saker_stb _saker_warnings PRIVATE glm::glm)
# A desc struct names only the members that matter. With clang, a later -Wextra would turn the warning on again.
target_compile_options(_saker_sample_base PUBLIC -Wall -Wextra -Wno-missing-field-initializers)

add_library(_saker_sample STATIC overlay.cpp sample.cpp)
saker_add_shaders(_saker_sample overlay.glsl)
target_link_libraries(_saker_sample PUBLIC _saker_app _saker_sample_base)

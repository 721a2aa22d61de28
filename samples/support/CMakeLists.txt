# What the samples share.
find_package(glm CONFIG REQUIRED)
include("${PROJECT_SOURCE_DIR}/cmake/stb.cmake")

add_library(_saker_sample STATIC linear.cpp overlay.cpp picture.cpp picture_file.cpp sample.cpp scene.cpp)
saker_add_shaders(_saker_sample overlay.glsl scene.glsl)
target_link_libraries(_saker_sample PUBLIC _saker_app _saker_gfx _saker_log _saker_stb _saker_warnings PRIVATE glm::glm)
# A desc struct names only the members that matter. With clang, a later -Wextra would turn the warning on again.
target_compile_options(_saker_sample PUBLIC -Wall -Wextra -Wno-missing-field-initializers)

// GLM behind a C interface, so that C samples can use it and only this file pays for compiling it.
#include "linear.h"

#include <glm/ext/matrix_clip_space.hpp>
#include <glm/ext/matrix_transform.hpp>

#include <bit>

namespace {

glm::vec3 to_glm(vec3 vector) {
    return {vector.x, vector.y, vector.z};
}

glm::mat4 to_glm(mat4 matrix) {
    return std::bit_cast<glm::mat4>(matrix);
}

mat4 from_glm(const glm::mat4& matrix) {
    return std::bit_cast<mat4>(matrix);
}

} // namespace

mat4 mat4_multiply(mat4 left, mat4 right) {
    return from_glm(to_glm(left) * to_glm(right));
}

mat4 mat4_translation(vec3 offset) {
    return from_glm(glm::translate(glm::mat4(1), to_glm(offset)));
}

mat4 mat4_scaling(vec3 factors) {
    return from_glm(glm::scale(glm::mat4(1), to_glm(factors)));
}

mat4 mat4_rotation(float angle, vec3 axis) {
    return from_glm(glm::rotate(glm::mat4(1), angle, to_glm(axis)));
}

mat4 mat4_look_at(vec3 eye, vec3 target) {
    return from_glm(glm::lookAtRH(to_glm(eye), to_glm(target), {0, 1, 0}));
}

mat4 mat4_perspective(float vertical_angle, float aspect, float near_plane, float far_plane) {
    return from_glm(glm::perspectiveRH_ZO(vertical_angle, aspect, near_plane, far_plane));
}

mat4 mat4_orthographic(float half_size, float near_plane, float far_plane) {
    return from_glm(glm::orthoRH_ZO(-half_size, half_size, -half_size, half_size, near_plane, far_plane));
}

// What a transform does to directions.
#pragma once

#include <glm/geometric.hpp>
#include <glm/mat3x3.hpp>
#include <glm/matrix.hpp>

namespace viewer {

inline bool mirrors(const glm::dmat3& transform) {
    return glm::determinant(transform) < 0;
}

// Points the same way as the inverse transpose, but also exists for a transform that flattens, and leaves a normal
// about as long as it was.
inline glm::mat3 normal_transform(const glm::dmat3& transform) {
    const glm::dmat3 cofactors(glm::cross(transform[1], transform[2]), glm::cross(transform[2], transform[0]),
                               glm::cross(transform[0], transform[1]));
    const double size = glm::length(cofactors[0]) + glm::length(cofactors[1]) + glm::length(cofactors[2]);
    return size > 0 ? cofactors * ((mirrors(transform) ? -3 : 3) / size) : cofactors;
}

} // namespace viewer

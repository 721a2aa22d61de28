#include "fit.h"

#include "fault.h"

#include <glm/ext/matrix_transform.hpp>

#include <cmath>

namespace viewer {
namespace {

struct Box {
    double low[3] = {HUGE_VAL, HUGE_VAL, HUGE_VAL};
    double high[3] = {-HUGE_VAL, -HUGE_VAL, -HUGE_VAL};

    void add(const glm::dvec3& point) {
        constexpr double kFarthest = 1e100; // leaves room to square
        const double coordinates[] = {point.x, point.y, point.z};
        for (int axis = 0; axis < 3; axis++) {
            if (!(std::abs(coordinates[axis]) < kFarthest)) {
                fail("its transforms take a vertex to infinity");
            }
            low[axis] = std::fmin(low[axis], coordinates[axis]);
            high[axis] = std::fmax(high[axis], coordinates[axis]);
        }
    }

    glm::dvec3 corner() const { return {low[0], low[1], low[2]}; }
    glm::dvec3 centre() const { return (corner() + glm::dvec3(high[0], high[1], high[2])) / 2.0; }
};

// Centres and scales the vertices, and returns the transform that undoes it.
glm::dmat4 fit_vertices(Geometry& geometry) {
    Box box;
    for (const Vertex& vertex : geometry.vertices) {
        box.add(vertex.position);
    }
    const glm::dvec3 centre = box.centre();
    const double radius = glm::distance(centre, box.corner());
    for (Vertex& vertex : geometry.vertices) {
        vertex.position = radius > 0 ? (glm::dvec3(vertex.position) - centre) / radius : glm::dvec3(0);
    }
    return glm::scale(glm::translate(glm::dmat4(1), centre), glm::dvec3(radius));
}

void for_each_point(const Scene& scene, const auto& visit) {
    for (const Instance& instance : scene.instances) {
        for (const Vertex& vertex : scene.geometries[instance.geometry].vertices) {
            visit(glm::dvec3(instance.transform * glm::dvec4(vertex.position, 1)));
        }
    }
}

} // namespace

void fit_unit_sphere(Scene& scene) {
    std::vector<glm::dmat4> undo;
    for (Geometry& geometry : scene.geometries) {
        undo.push_back(fit_vertices(geometry));
    }
    for (Instance& instance : scene.instances) {
        instance.transform *= undo[instance.geometry];
    }

    Box box;
    for_each_point(scene, [&](const glm::dvec3& point) { box.add(point); });
    const glm::dvec3 centre = box.centre();
    double radius = 0;
    for_each_point(scene, [&](const glm::dvec3& point) { radius = std::fmax(radius, glm::distance(point, centre)); });
    const glm::dmat4 shrink = glm::scale(glm::dmat4(1), glm::dvec3(radius > 0 ? 1 / radius : 1));
    for (Instance& instance : scene.instances) {
        instance.transform[3] -= glm::dvec4(centre, 0);
        instance.transform = shrink * instance.transform;
    }
    scene.floor_height = static_cast<float>((box.corner().y - centre.y) * shrink[1][1]);
}

} // namespace viewer

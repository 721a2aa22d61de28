// Vectors and matrices for C and C++, laid out as GLSL's. The world is right-handed with y up; angles are radians.
#pragma once

#include <math.h>

#define TAU 6.2831853f // a full turn

typedef struct vec2 {
    float x, y;
} vec2;

typedef struct vec3 {
    float x, y, z;
} vec3;

typedef struct mat4 {
    float columns[4][4];
} mat4;

// 0 up to `from`, 1 from `to` on, and a smooth curve between. `from` may be the greater.
static inline float smoothstep(float from, float to, float value) {
    const float t = fminf(fmaxf((value - from) / (to - from), 0.0f), 1.0f);
    return t * t * (3.0f - 2.0f * t);
}

static inline vec3 mix(vec3 from, vec3 to, float t) {
    const vec3 mixed = {from.x + (to.x - from.x) * t, from.y + (to.y - from.y) * t, from.z + (to.z - from.z) * t};
    return mixed;
}

// A point on a circle around the y axis; angle 0 is on +z.
static inline vec3 orbit(float angle, float radius, float height) {
    const vec3 point = {radius * sinf(angle), height, radius * cosf(angle)};
    return point;
}

#ifdef __cplusplus
extern "C" {
#endif

mat4 mat4_multiply(mat4 left, mat4 right);
mat4 mat4_translation(vec3 offset);
mat4 mat4_scaling(vec3 factors);
mat4 mat4_rotation(float angle, vec3 axis);
mat4 mat4_look_at(vec3 eye, vec3 target);

// Both map depth to 0..1, as gfx.h expects.
mat4 mat4_perspective(float vertical_angle, float aspect, float near_plane, float far_plane);
mat4 mat4_orthographic(float half_size, float near_plane, float far_plane);

#ifdef __cplusplus
}

inline mat4 operator*(mat4 left, mat4 right) {
    return mat4_multiply(left, right);
}

inline vec3 operator+(vec3 a, vec3 b) {
    return {a.x + b.x, a.y + b.y, a.z + b.z};
}

inline vec3 operator-(vec3 a, vec3 b) {
    return {a.x - b.x, a.y - b.y, a.z - b.z};
}

inline vec3 operator*(vec3 a, float factor) {
    return {a.x * factor, a.y * factor, a.z * factor};
}

inline float dot(vec3 a, vec3 b) {
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

inline vec3 cross(vec3 a, vec3 b) {
    return {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

inline float length(vec3 a) {
    return sqrtf(dot(a, a));
}

inline vec3 normalize(vec3 a) {
    return a * (1.0f / length(a));
}
#endif

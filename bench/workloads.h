// The workloads whose frames are counted, and their inputs. The folders saker/, by_hand/ and sdl/ each implement all of
// them. Targets are 64x64 RGBA8 images, and draw number i covers pixel number i alone, so a picture shows every draw.
//
// To add a workload, add its enumerator here, its row in workloads.cpp, and its row in frames.py.
#pragma once

#include "bench.h"

#include <array>
#include <cstdint>
#include <memory>

namespace bench {

enum class Workload {
    // 4,096 draws, each with a new 16-byte block. A 64-byte block is set once.
    uniform,
    // The same, and each draw samples one of 64 textures.
    texture,
    // 4,096 draws, each of 48 bytes of vertices that are appended to a buffer and bound.
    append,
    // 4,096 indexed draws, each of one of 64 meshes with a 128-byte block. Every 4th sets three textures and a 32-byte
    // block. Every 64th sets one of four pipelines and a 256-byte block.
    scene,
    // The draws of `scene`, recorded once as a bundle. Each frame replays it with the 256-byte block of a camera.
    replay,
    // 256 passes. Each clears one of two targets, sets all its state, and draws once, sampling the other target.
    pass,
    // 256 dispatches, each with a 16-byte block and its own output buffer. Every second one reads the output of the
    // dispatch before it; the others read a constant buffer.
    compute,
};

using Vec4 = std::array<float, 4>;
using Mat4 = std::array<float, 16>;
using Words = std::vector<uint32_t>;

inline constexpr unsigned kSide = 64; // of a target, in pixels
inline constexpr unsigned kDraws = kSide * kSide;
inline constexpr unsigned kTextures = 64;

// Transforms pixel coordinates, with row 0 at the top, to clip space with y pointing up.
inline constexpr Mat4 kPixelsToClip = {2.0f / kSide, 0, 0, 0, 0, -2.0f / kSide, 0, 0, 0, 0, 1, 0, -1, 1, 0, 1};

// Returns the only texel of one of the textures.
constexpr uint32_t texel_of(unsigned texture) {
    return 0xFF000001u + texture;
}

// ---- uniform, texture, append and pass

using Triangle = std::array<Vec4, 3>;

inline constexpr unsigned kPasses = 256;

// Covers the centre of pixel 0 and of no other pixel.
inline constexpr Triangle kTriangle = {{{0, 0, 0, 1}, {1.4f, 0, 0, 1}, {0, 1.4f, 0, 1}}};

// The clear colours of the two targets. Pass number i renders to target i % 2, and every workload leaves its picture in
// target kResultTarget.
inline constexpr std::array<Vec4, 2> kClearColors = {{{1, 1, 1, 1}, {0, 0, 0, 1}}};
inline constexpr unsigned kResultTarget = 1;

// The 16-byte block of a draw.
struct Placement {
    float x, y; // added to the vertices
    float u, v; // where the texture is sampled
};

struct DrawInputs {
    DrawInputs();

    std::vector<Placement> draws;
    std::vector<Placement> passes;
    std::vector<Triangle> triangles; // for `append`, already in place
};

// ---- scene

inline constexpr unsigned kMeshes = 64;
inline constexpr unsigned kMeshIndices = 6;
inline constexpr unsigned kMaterials = 64;
inline constexpr unsigned kPipelines = 4;
inline constexpr unsigned kDrawsPerMaterial = 4;
inline constexpr unsigned kDrawsPerPipeline = 64;

// The pipelines differ in the channels that they write. Bit 0 is red, as in all three APIs.
inline constexpr std::array<unsigned, kPipelines> kWriteMasks = {0xF, 0xE, 0xD, 0xB};

struct Mesh {
    std::array<Vec4, 4> vertices; // x, y, and the amount of red
    std::array<uint16_t, kMeshIndices> indices;
};

// The shaders add up all colours of the three blocks.
struct ObjectBlock {
    Mat4 model;
    std::array<Vec4, 4> colors;
};
struct MaterialBlock {
    std::array<Vec4, 2> colors;
};
struct ViewBlock {
    Mat4 view_projection;
    std::array<Vec4, 12> colors;
};
static_assert(sizeof(ObjectBlock) == 128 && sizeof(MaterialBlock) == 32 && sizeof(ViewBlock) == 256);

inline constexpr unsigned kTexturesPerMaterial = 3;

// Returns the number of the texture that a material has in a slot.
constexpr unsigned texture_of(unsigned material, unsigned slot) {
    return (material + 21 * slot) % kTextures;
}

// Draw i uses mesh i % kMeshes, object i, material i / kDrawsPerMaterial % kMaterials, view i / kDrawsPerPipeline and
// pipeline i / kDrawsPerPipeline % kPipelines.
struct SceneInputs {
    SceneInputs();

    std::vector<Mesh> meshes;
    std::vector<ObjectBlock> objects;
    std::vector<MaterialBlock> materials;
    std::vector<ViewBlock> views;
};

// ---- compute

inline constexpr unsigned kDispatches = 256;
inline constexpr unsigned kBufferWords = 64; // also the size of the one workgroup
inline constexpr unsigned kBufferBytes = kBufferWords * sizeof(uint32_t);

// Dispatch i writes buffer i. One more buffer holds the constant input.
inline constexpr unsigned kConstantBuffer = kDispatches;
inline constexpr unsigned kBuffers = kDispatches + 1;

constexpr bool depends_on_previous(unsigned dispatch) {
    return dispatch % 2 == 1;
}

constexpr unsigned input_buffer_of(unsigned dispatch) {
    return depends_on_previous(dispatch) ? dispatch - 1 : kConstantBuffer;
}

// The 16-byte block of a dispatch, which computes output = input * factor + addend.
struct Step {
    int32_t factor, addend;
    int32_t padding[2];
};

struct ComputeInputs {
    ComputeInputs();

    Words constants;
    std::vector<Step> steps;
};

// ---- Running

// One implementation of one workload, with a device of its own.
class Frames {
public:
    Frames() = default;
    Frames(const Frames&) = delete;
    Frames& operator=(const Frames&) = delete;
    virtual ~Frames() = default;

    // Waits for the frame before the previous one, reuses its command buffers, and records and submits a frame.
    virtual void run_frame() = 0;

    // Waits for the GPU. Returns the picture, or the output buffers of all dispatches in order.
    virtual Words read_result() = 0;
};

using MakeFrames = std::unique_ptr<Frames> (*)(Workload);

// Throws unless the result is the one that the workload must give.
void check_result(Workload workload, const Words& result);

// The arguments are a mode and the names of workloads. Mode "count" measures a frame of each workload. Mode "check"
// runs as many frames and checks their result, so it needs a driver that executes commands.
void run_workloads(MakeFrames make_frames, Arguments arguments);

} // namespace bench

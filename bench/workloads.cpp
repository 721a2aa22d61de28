// The inputs of the workloads, and the results that they must give. The results are computed in integers from the
// numbers of the draws, without reading the inputs.
#include "workloads.h"

#include <algorithm>
#include <string_view>

namespace bench {
namespace {

constexpr uint32_t kOpaqueBlack = 0xFF000000;
constexpr uint32_t kOpaqueWhite = 0xFFFFFFFF;

float column_of(unsigned pixel) {
    return static_cast<float>(pixel % kSide);
}

float row_of(unsigned pixel) {
    const unsigned row = pixel / kSide;
    return static_cast<float>(row);
}

float unorm(unsigned value) {
    return static_cast<float>(value) / 255;
}

Words expected_with_first_texture() {
    return Words(kDraws, texel_of(0));
}

Words expected_with_each_texture() {
    Words picture;
    for (unsigned i = 0; i < kDraws; i++) {
        picture.push_back(texel_of(i % kTextures));
    }
    return picture;
}

Words expected_scene() {
    Words picture;
    for (unsigned i = 0; i < kDraws; i++) {
        const unsigned material = i / kDrawsPerMaterial % kMaterials;
        const unsigned view = i / kDrawsPerPipeline;
        const auto sampled = [&](unsigned slot) { return texel_of(texture_of(material, slot)) & 0xFF; };
        const std::array<uint32_t, 3> channels = {sampled(0) + i % kMeshes + i % 101, sampled(1) + 2 * material,
                                                  sampled(2) + 3 * view};
        uint32_t pixel = kOpaqueBlack;
        for (unsigned channel = 0; channel < channels.size(); channel++) {
            if (kWriteMasks[view % kPipelines] >> channel & 1) {
                pixel |= channels[channel] << 8 * channel;
            }
        }
        picture.push_back(pixel);
    }
    return picture;
}

// The clear colour of the first pass arrives in the last one only if every pass in between has handed it on.
Words expected_passes() {
    Words picture(kDraws, kOpaqueBlack);
    picture[kPasses - 1] = kOpaqueWhite;
    return picture;
}

Words expected_buffers() {
    Words words;
    for (unsigned i = 0; i < kDispatches; i++) {
        for (unsigned word = 0; word < kBufferWords; word++) {
            const uint32_t input = depends_on_previous(i) ? words[(i - 1) * kBufferWords + word] : word + 1;
            words.push_back(input * (i + 2) + i);
        }
    }
    return words;
}

struct Definition {
    Workload workload;
    std::string_view name;
    int items;
    Words (*expected)();
};

constexpr Definition kDefinitions[] = {
    {.workload = Workload::uniform, .name = "uniform", .items = kDraws, .expected = expected_with_first_texture},
    {.workload = Workload::texture, .name = "texture", .items = kDraws, .expected = expected_with_each_texture},
    {.workload = Workload::append, .name = "append", .items = kDraws, .expected = expected_with_first_texture},
    {.workload = Workload::scene, .name = "scene", .items = kDraws, .expected = expected_scene},
    {.workload = Workload::replay, .name = "replay", .items = kDraws, .expected = expected_scene},
    {.workload = Workload::pass, .name = "pass", .items = kPasses, .expected = expected_passes},
    {.workload = Workload::compute, .name = "compute", .items = kDispatches, .expected = expected_buffers},
};

template <class Key>
const Definition& find_definition(Key Definition::*member, Key key) {
    const Definition* found = std::ranges::find(kDefinitions, key, member);
    require(found != std::end(kDefinitions), "unknown workload");
    return *found;
}

} // namespace

DrawInputs::DrawInputs() {
    for (unsigned i = 0; i < kDraws; i++) {
        draws.push_back({.x = column_of(i), .y = row_of(i)});
        Triangle& triangle = triangles.emplace_back(kTriangle);
        for (Vec4& vertex : triangle) {
            vertex[0] += column_of(i);
            vertex[1] += row_of(i);
        }
    }
    // The first two passes sample a pixel that is only cleared. Each later pass samples the pixel that the pass before
    // it has drawn.
    for (unsigned i = 0; i < kPasses; i++) {
        const unsigned sampled = i < 2 ? kDraws - 1 : i - 1;
        passes.push_back({.x = column_of(i),
                          .y = row_of(i),
                          .u = (column_of(sampled) + 0.5f) / kSide,
                          .v = (row_of(sampled) + 0.5f) / kSide});
    }
}

// Each block has its colour in its last member, so the picture is wrong if only a part of the block arrives.
SceneInputs::SceneInputs()
    : meshes(kMeshes), objects(kDraws), materials(kMaterials), views(kDraws / kDrawsPerPipeline) {
    for (unsigned i = 0; i < kMeshes; i++) {
        const float red = unorm(i);
        meshes[i] = {.vertices = {{{0, 0, red, 1}, {1, 0, red, 1}, {1, 1, red, 1}, {0, 1, red, 1}}},
                     .indices = {0, 1, 2, 0, 2, 3}};
    }
    for (unsigned i = 0; i < kDraws; i++) {
        objects[i].model = {1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, column_of(i), row_of(i), 0, 1};
        objects[i].colors.back() = {unorm(i % 101), 0, 0, 0};
    }
    for (unsigned i = 0; i < kMaterials; i++) {
        materials[i].colors.back() = {0, unorm(2 * i), 0, 0};
    }
    for (unsigned i = 0; i < views.size(); i++) {
        views[i].view_projection = kPixelsToClip;
        views[i].colors.back() = {0, 0, unorm(3 * i), 1};
    }
}

ComputeInputs::ComputeInputs() {
    for (unsigned word = 0; word < kBufferWords; word++) {
        constants.push_back(word + 1);
    }
    for (int32_t i = 0; i < int32_t{kDispatches}; i++) {
        steps.push_back({.factor = i + 2, .addend = i});
    }
}

void check_result(Workload workload, const Words& result) {
    const Definition& definition = find_definition(&Definition::workload, workload);
    const Words expected = definition.expected();
    require(result.size() == expected.size(), "a result has the wrong size");
    const auto [actual, wanted] = std::ranges::mismatch(result, expected);
    if (actual != result.end()) {
        throw std::runtime_error(std::string(definition.name) + ": word " + std::to_string(actual - result.begin()) +
                                 " of the result is " + std::to_string(*actual) + ", expected " +
                                 std::to_string(*wanted));
    }
}

void run_workloads(MakeFrames make_frames, Arguments arguments) {
    constexpr int kCheckedFrames = 4;
    const std::string_view mode = arguments.empty() ? "" : arguments[0];
    require(mode == "count" || mode == "check", "expected count or check, and then the names of workloads");
    for (const char* name : arguments.subspan(1)) {
        const Definition& definition = find_definition(&Definition::name, std::string_view(name));
        const std::unique_ptr<Frames> frames = make_frames(definition.workload);
        if (mode == "count") {
            measure(name, definition.items, [&](Meter& meter) {
                meter.start();
                frames->run_frame();
                meter.stop();
            });
        } else {
            for (int i = 0; i < kCheckedFrames; i++) {
                frames->run_frame();
            }
            check_result(definition.workload, frames->read_result());
        }
    }
}

} // namespace bench

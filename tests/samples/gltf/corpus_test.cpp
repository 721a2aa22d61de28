// Loads every glTF file in Debian's assimp-testmodels. Whether a file must be drawn or refused was determined by
// reading it against the glTF specification.
#include "samples/gltf/viewer.h"

#include <stb_image_write.h>

#include <filesystem>
#include <set>

namespace saker::gltf {
namespace {

const std::string kCorpus = MODELS_FOLDER "/glTF2/";

// The files that the viewer must refuse, each with part of the expected message.
const std::map<std::string, std::string> kRefusedFiles = {
    {"BoxTextured-glTF-techniqueWebGL/BoxTextured.gltf", "requires the extension KHR_technique_webgl"},
    {"BoxWithInfinites-glTF-Binary/BoxWithInfinites.glb", "holds NaN or infinity"},
    {"IncorrectVertexArrays/Cube.gltf", "35 vertices, which is not a multiple of 3"},
    {"IndexOutOfRange/AllIndicesOutOfRange.gltf", "but there are 24 vertices"},
    {"IndexOutOfRange/IndexOutOfRange.gltf", "the index 255, but there are 24 vertices"},
    {"MissingBin/BoxTextured.gltf", "BoxTextured0.bin"},
    {"RecursiveNodes/RecursiveNodes.gltf", "cycle"},
    {"SchemaFailures/sceneWrongType.gltf", "scene must be a whole number"},
    {"TestNoRootNode/NoScene.gltf", "refers to scene 0, but has 0"},
    {"TestNoRootNode/SceneWithoutNodes.gltf", "nothing to draw"}, // valid, and empty
    {"wrongTypes/badArray.gltf", "meshes[0].primitives must be an array"},
    {"wrongTypes/badExtension.gltf", "KHR_texture_transform must be an object"},
    {"wrongTypes/badNumber.gltf", "materials[0].normalTexture.scale must be a number"},
    {"wrongTypes/badObject.gltf", "materials[0].pbrMetallicRoughness must be an object"},
    {"wrongTypes/badString.gltf", "scenes[0].name must be a string"},
    {"wrongTypes/badUint.gltf", "baseColorTexture.index must be a whole number from 0"},
};

// Returns the files that the viewer must draw, each with part of the note that it must print, or "" for no note.
std::map<std::string, std::string> drawable_files() {
    std::map<std::string, std::string> files = {
        {"2CylinderEngine-glTF-Binary/2CylinderEngine.glb", ""},
        {"BoxBadNormals-glTF-Binary/BoxBadNormals.glb", "normals of length 0"},
        {"BoxTexcoords-glTF/boxTexcoords.gltf", ""},
        {"BoxTextured-glTF-Binary/BoxTextured.glb", ""},
        {"BoxTextured-glTF-Embedded/BoxTextured.gltf", ""},
        {"BoxTextured-glTF-pbrSpecularGlossiness/BoxTextured.gltf", "KHR_materials_pbrSpecularGlossiness is ignored"},
        {"BoxTextured-glTF/BoxTextured.gltf", ""},
        {"ClearCoat-glTF/ClearCoatTest.gltf", "KHR_materials_clearcoat is ignored"},
        {"cameras/Cameras.gltf", ""},
        {"draco/2CylinderEngine.gltf", ""},
        {"glTF-Sample-Models/AnimatedMorphCube-glTF/AnimatedMorphCube.gltf", ""},
        {"issue_3269/texcoord_crash.gltf", "lacks the TEXCOORD_0"},
        {"simple_skin/simple_skin.gltf", ""},
        {"textureTransform/TextureTransformTest.gltf", ""},
    };
    for (int i = 0; i < 16; i++) {
        const std::string number = (i < 10 ? "0" : "") + std::to_string(i);
        files["glTF-Asset-Generator/Mesh_PrimitiveMode/Mesh_PrimitiveMode_" + number + ".gltf"] = "";
    }
    return files;
}

std::set<std::string> corpus_files() {
    std::set<std::string> files;
    for (const auto& entry : std::filesystem::recursive_directory_iterator(kCorpus)) {
        if (entry.path().extension() == ".gltf" || entry.path().extension() == ".glb") {
            files.insert(entry.path().string().substr(kCorpus.size()));
        }
    }
    return files;
}

// Counts the pixels that show the model, sampling every fourth pixel in each direction.
int count_model_pixels(const Screenshot& shot) {
    int count = 0;
    for (int y = 0; y < kWindowSide; y += 4) {
        for (int x = 0; x < kWindowSide; x += 4) {
            count += shot.shows_model(x, y);
        }
    }
    return count;
}

// Saves all screenshots as one picture next to the scratch folder, for a person to inspect.
void save_contact_sheet(const std::vector<Screenshot>& shots) {
    constexpr size_t kColumns = 8;
    constexpr size_t kWidth = kColumns * kWindowSide;
    const size_t height = (shots.size() + kColumns - 1) / kColumns * kWindowSide;
    std::vector<uint32_t> sheet(kWidth * height, kBlackTexel);
    for (size_t i = 0; i < shots.size(); i++) {
        const uint32_t* from = shots[i].pixels.data();
        uint32_t* corner = &sheet[(i / kColumns * kWidth + i % kColumns) * kWindowSide];
        for (size_t at = 0; at < size_t{kWindowSide} * kWindowSide; at++) {
            corner[at / kWindowSide * kWidth + at % kWindowSide] |= __builtin_bswap32(from[at]) >> 8;
        }
    }
    stbi_write_jpg("../contact-sheet.jpg", kWidth, static_cast<int>(height), 4, sheet.data(), 92);
}

TEST_F(Viewer, EveryFileOfTheCorpusIsDrawnOrRefused) {
    const std::map<std::string, std::string> drawable = drawable_files();
    std::vector<Screenshot> shots;
    size_t refused = 0;
    for (const std::string& file : corpus_files()) {
        SCOPED_TRACE(file);
        if (kRefusedFiles.contains(file)) {
            expect_refusal(kCorpus + file, kRefusedFiles.at(file));
            refused++;
            continue;
        }
        try {
            shots.push_back(show_file(kCorpus + file));
        } catch (const std::runtime_error& error) {
            // Another version of the package may have files that neither table lists, and those may be broken.
            ASSERT_FALSE(drawable.contains(file)) << error.what();
            expect_refusal(kCorpus + file, "");
            continue;
        }
        EXPECT_GE(count_model_pixels(shots.back()), 20);
        if (drawable.contains(file)) {
            EXPECT_EQ(messages().empty(), drawable.at(file).empty()) << messages();
            EXPECT_THAT(messages(), testing::HasSubstr(drawable.at(file)));
        }
    }
    std::printf("%zu files were drawn, and %zu known to be broken were refused\n", shots.size(), refused);
    EXPECT_GE(shots.size(), drawable.size() / 2);
    EXPECT_GE(refused, kRefusedFiles.size() / 2);
    save_contact_sheet(shots);
}

TEST_F(Viewer, Gltf1FilesAreRefusedWithTheirVersion) {
    expect_refusal(MODELS_FOLDER "/glTF/BoxTextured-glTF/BoxTextured.gltf", "only version 2 is supported");
    expect_refusal(MODELS_FOLDER "/glTF/BoxTextured-glTF-Binary/BoxTextured.glb", "GLB version 1");
}

} // namespace
} // namespace saker::gltf

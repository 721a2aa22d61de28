// How the viewer finds and reads a model's files: file names, URIs, embedded data and JSON syntax. Each model is a
// square of a known colour.
#include "samples/gltf/viewer.h"

#include <filesystem>

namespace saker::gltf {
namespace {

Asset with_image_at(const std::string& uri) {
    return Asset()
        .material(unlit_texture("'index': 0"))
        .set("textures", "[{'source': 0}]")
        .set("images", "[{'uri': '" + uri + "'}]");
}

std::string base64_of(const std::string& bytes) {
    write_file("bytes", bytes);
    app::shell("base64 -w0 bytes >bytes.txt");
    return read_file("bytes.txt");
}

TEST_F(Viewer, FileNamesMayContainUnicodeSpacesAndShellCharacters) {
    std::filesystem::create_directories("модели $HOME/maps");
    const Asset asset = with_image_at("maps/gr%C3%BCn%20100%25+1.png");
    write_file("модели $HOME/maps/grün 100%+1.png", png_of(1, {kGreenTexel}));
    write_file("модели $HOME/a+b 形.bin", asset.buffer());
    write_file("модели $HOME/Square.GLTF", "\xef\xbb\xbf" + asset.json("a+b 形.bin"));
    EXPECT_EQ(show_file("модели $HOME/Square.GLTF").at({}), kGreen);
    EXPECT_THAT(app::text_property(window, "_NET_WM_NAME"), testing::HasSubstr("модели $HOME/Square.GLTF"));

    write_file("SQUARE.GLB", Asset().glb());
    EXPECT_EQ(show_file("SQUARE.GLB").at({}), kWhite);
}

TEST_F(Viewer, DataUrisAreRead) {
    const Asset asset = with_image_at("data:image/png;base64," + base64_of(png_of(1, {kBlueTexel})));
    write_file("embedded.gltf", asset.json("data:application/gltf-buffer;base64," + base64_of(asset.buffer())));
    EXPECT_EQ(show_file("embedded.gltf").at({}), kBlue);
}

TEST_F(Viewer, IntegersMayHaveADecimalPointOrAnExponent) {
    const Asset asset = Asset().set("scenes", "[{'nodes': [1.0]}]").set("nodes", "[{}, {'mesh': 0.0}]");
    write_file("points.bin", asset.buffer());
    write_file("points.gltf",
               replaced(replaced(asset.json("points.bin"), "5126", "5.126e3"), "\"indices\": 3", "\"indices\": 30E-1"));
    EXPECT_TRUE(show_file("points.gltf").has_outline(kSquare));
}

TEST_F(Viewer, RequiredLightsAreIgnoredWithANote) {
    const std::string lights = "['KHR_lights_punctual']";
    EXPECT_EQ(show(Asset().set("extensionsUsed", lights).set("extensionsRequired", lights)).at({}), kWhite);
    EXPECT_THAT(messages(), testing::HasSubstr("KHR_lights_punctual is ignored"));
}

TEST_F(Viewer, ABuffersFileOrDataUriMayBeLongerThanTheBuffer) {
    write_file("long.bin", Asset().buffer() + "padding");
    write_file("long.gltf", Asset().json("long.bin"));
    EXPECT_TRUE(show_file("long.gltf").has_outline(kSquare));

    const std::string embedded =
        Asset().json("data:application/octet-stream;base64," + base64_of(Asset().buffer() + "padding!"));
    write_file("long.gltf", embedded);
    EXPECT_TRUE(show_file("long.gltf").has_outline(kSquare));
    write_file("long.gltf", replaced(embedded, "\"byteLength\": 12}", "\"byteLength\": 16}"));
    expect_refusal("long.gltf", "buffer view 3 runs past the end of buffer 0");
}

TEST_F(Viewer, AMissingFileIsNotTakenFromTheWorkingDirectory) {
    std::filesystem::create_directory("elsewhere");
    write_file("here.bin", Asset().buffer());
    write_file("elsewhere/model.gltf", Asset().json("here.bin"));
    expect_refusal("elsewhere/model.gltf", "elsewhere/here.bin");
}

} // namespace
} // namespace saker::gltf

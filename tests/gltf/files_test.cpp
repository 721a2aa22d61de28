// The ways in which a model's bytes can be packed, named and found.
#include "gltf/viewer.h"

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

TEST_F(Viewer, NamesMayHoldAnything) {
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

TEST_F(Viewer, ABuffersFileMayBeLongerThanTheBuffer) {
    write_file("long.bin", Asset().buffer() + "padding");
    write_file("long.gltf", Asset().json("long.bin"));
    EXPECT_TRUE(show_file("long.gltf").has_outline(kSquare));
}

TEST_F(Viewer, AMissingFileIsNotTakenFromTheWorkingDirectory) {
    std::filesystem::create_directory("elsewhere");
    write_file("here.bin", Asset().buffer());
    write_file("elsewhere/model.gltf", Asset().json("here.bin"));
    expect_refusal("elsewhere/model.gltf", "elsewhere/here.bin");
}

} // namespace
} // namespace saker::gltf

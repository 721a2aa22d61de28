// Interaction with the viewer: mouse input, resizing and repeated drops. The tests compute the camera that the input
// must produce, and wait until the model's outline matches it.
#include "samples/gltf/viewer.h"

namespace saker::gltf {
namespace {

void xdotool(Window window, const std::string& actions) {
    app::shell("xdotool mousemove --window " + std::to_string(window) + " 100 100 " + actions);
}

TEST_F(Viewer, DraggingOrbitsTheWheelZoomsAndHomeResetsTheCamera) {
    // Dragging across the window's height rotates by 4 radians, and one wheel notch zooms by a factor of 1.15.
    const Camera turned{.yaw = 0.5 - 4.0 * 64 / kWindowSide, .pitch = 0.3 - 4.0 * 48 / kWindowSide};
    Camera zoomed = turned;
    zoomed.zoom = std::pow(1.15, -3);
    ASSERT_FALSE(show(Asset(), turned).has_outline(kSquare));

    xdotool(window, "mousedown 1 mousemove_relative -- 32 -24 mousemove_relative -- 32 -24 mouseup 1");
    app::wait_for([&] { return capture(turned).has_outline(kSquare); });
    xdotool(window, "click --repeat 4 --delay 1 5 click 4");
    app::wait_for([&] { return capture(zoomed).has_outline(kSquare); });
    xdotool(window, "key Home");
    app::wait_for([&] { return capture().has_outline(kSquare); });
}

TEST_F(Viewer, PanningCarriesTheModelWithThePointer) {
    // Half of the window's height spans a quarter of the camera's distance to the model.
    const double step = 20 * std::sqrt(2.0 * 17) / 4 / (kWindowSide / 2.0);
    const Camera panned{.centre = Triple{std::cos(0.5), 0, -std::sin(0.5)} * -step};
    ASSERT_NEAR(panned.project({}).x, kWindowSide / 2.0 + 20, 0.01);
    for (const char* drag : {"mousedown 3 mousemove_relative 20 0 mouseup 3",
                             "keydown shift mousedown 1 mousemove_relative 20 0 mouseup 1 keyup shift"}) {
        ASSERT_FALSE(show(Asset(), panned).has_outline(kSquare));
        xdotool(window, drag);
        app::wait_for([&] { return capture(panned).has_outline(kSquare); });
    }
}

TEST_F(Viewer, TheModelFitsAWindowOfAnyShape) {
    show(Asset());
    for (const Camera& camera : {Camera{.width = 400, .height = 220}, Camera{.width = 220, .height = 400}, Camera{}}) {
        XResizeWindow(app::display(), window, camera.width, camera.height);
        app::wait_for([&] { return app::size_of(window) == app::Pair{camera.width, camera.height}; });
        app::wait_for([&] { return capture(camera).has_outline(kSquare); });
    }
}

TEST_F(Viewer, ABadDropIsReportedAndTheModelStays) {
    const Screenshot before = show(Asset().material(unlit_color("0, 1, 0, 1")));
    write_file("bad.glb", Asset().set("nodes", "[{'mesh': 5}]").glb());
    drop({"bad.glb"});
    app::wait_for([] { return messages().ends_with("\n"); });
    EXPECT_THAT(messages(), testing::HasSubstr("bad.glb': it refers to mesh 5"));

    // The window also shows the message until the user clicks.
    app::wait_for([&] { return capture().pixels != before.pixels; });
    EXPECT_EQ(capture().at({}), kGreen);
    xdotool(window, "click 1");
    app::wait_for([&] { return capture().pixels == before.pixels; });
}

TEST_F(Viewer, TheModelIsPickedFromSeveralDroppedFiles) {
    show(Asset());
    write_file("pair.bin", Asset().buffer());
    write_file("pair.GLTF", Asset().material(unlit_color("1, 0, 0, 1")).json("pair.bin"));
    drop({"pair.bin", "pair.GLTF"});
    app::wait_for([] { return capture().at({}) == kRed; });
}

TEST_F(Viewer, DroppingManyModelsLeaksNothing) {
    // Leaked buffers would fill their pool of 128, and leaked textures would take 180 MiB.
    constexpr int kRounds = 33;
    constexpr long kToleranceKib = 60L * 1024;
    Asset asset;
    asset.material(unlit_texture(asset.texture(png_of(1024, std::vector<uint32_t>(1 << 20, kBlueTexel)))));
    show(asset);
    show(asset);
    const long before = resident_kib();
    for (int i = 0; i < kRounds; i++) {
        ASSERT_EQ(show(asset).at({}), kBlue);
    }
    EXPECT_LT(resident_kib() - before, kToleranceKib);
}

} // namespace
} // namespace saker::gltf

// One running viewer, which all tests share. It must end with status 0: no error, validation message or leak.
#pragma once

#include "samples/gltf/asset.h"
#include "samples/gltf/optics.h"

#include "app/desktop.h"

namespace saker::gltf {

using app::read_file;
using app::write_file;

// Gives a bad file to a viewer of its own, on the command line. That must print one line, which names the file
// and holds `fault`, and exit with status 1.
void expect_refusal(const std::string& path, const std::string& fault);

class Viewer : public testing::Test {
protected:
    static void SetUpTestSuite();
    static void TearDownTestSuite();

    // Drops files on the window, all at once.
    static void drop(const app::Lines& paths);

    // Drops a good file, and returns its first picture.
    static Shot show_file(const std::string& path, const Lens& lens = {});
    static Shot show(const Asset& asset, const Lens& lens = {});

    // What the window shows now.
    static Shot look(const Lens& lens = {});

    // What the viewer has printed since the last drop began.
    static std::string messages();

    static long resident_kib();

    static inline Window window = None;
};

} // namespace saker::gltf

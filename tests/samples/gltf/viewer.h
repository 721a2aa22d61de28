// The fixture for the viewer's tests, which all share one viewer process. The process must exit with status 0, which
// means no error, validation message or leak.
#pragma once

#include "samples/gltf/asset.h"
#include "samples/gltf/optics.h"

#include "app/desktop.h"

namespace saker::gltf {

using app::read_file;
using app::write_file;

// Starts a separate viewer with a bad file on its command line. Expects exit status 1 and one line of output, which
// names the file and contains `fault`.
void expect_refusal(const std::string& path, const std::string& fault);

class Viewer : public testing::Test {
protected:
    static void SetUpTestSuite();
    static void TearDownTestSuite();

    // Drops the files on the window in one drag-and-drop operation.
    static void drop(const app::Lines& paths);

    // Drops a valid model on the window, and returns the first frame that shows it. Throws if the viewer refuses the
    // model.
    static Screenshot show_file(const std::string& path, const Camera& camera = {});
    static Screenshot show(const Asset& asset, const Camera& camera = {});

    // Returns the window's current contents.
    static Screenshot capture(const Camera& camera = {});

    // Returns everything that the viewer has printed since the start of the last drop.
    static std::string messages();

    // Returns the viewer's resident memory in KiB.
    static long resident_kib();

    static inline Window window = None;
};

} // namespace saker::gltf

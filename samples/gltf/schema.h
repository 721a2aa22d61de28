// A look at a file's JSON before tinygltf gets it. tinygltf takes a value of the wrong type for a missing one, wraps
// large integers around, and recurses as deep as the file nests.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace viewer {

struct CheckedJson {
    std::string text;                   // with each + in a file's URI escaped, which tinygltf would read as a space
    std::vector<size_t> buffer_lengths; // as declared
};

// Fails for glTF 1, and if a member that the viewer reads has the wrong type. Bad syntax is left for tinygltf to find.
CheckedJson check_json(std::string_view text);

} // namespace viewer

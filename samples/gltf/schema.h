// A look at a file's JSON before tinygltf gets it. tinygltf takes a value of the wrong type for a missing one, wraps
// large integers around, recurses as deep as the file nests, and misreads or refuses some things that are valid.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace viewer {

struct CheckedJson {
    // Respelled for tinygltf: integers have no point or exponent, a + in a file's URI is escaped, a buffer is as long
    // as its data URI, and each primitive's `indices` has been through flip_indices.
    std::string text;
    std::vector<size_t> buffer_lengths; // as declared
};

// tinygltf refuses indices that have no buffer view, but lets any negative accessor pass. This is its own inverse, and
// keeps -1, which means none.
constexpr int flip_indices(int accessor) {
    return -2 - accessor;
}

// Fails unless the version is 2, and if a member that the viewer reads has the wrong type. Bad syntax is left for
// tinygltf to find.
CheckedJson check_json(std::string_view text);

} // namespace viewer

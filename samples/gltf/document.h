// A .gltf or .glb file and the files that it names, as tinygltf reads them. No index or range in it has been checked.
#pragma once

#include "fault.h"

#include <tiny_gltf.h>

#include <span>

namespace viewer {

using Document = tinygltf::Model;

constexpr const char* kDracoExtension = "KHR_draco_mesh_compression";

// The contents tell which kind of file it is. Images are not decoded: those with a URI hold their file's bytes, or
// nothing if that is missing. Fails if the file requires an extension that is not supported, other than lights.
Document read_document(const std::string& path);

bool is_supported_extension(std::string_view name);

// Every index from a file goes through here.
template <typename Item>
const Item& element(const std::vector<Item>& items, int index, std::string_view kind) {
    if (index < 0 || static_cast<size_t>(index) >= items.size()) {
        fail("it refers to ", kind, " ", index, ", but has ", items.size(), " of them");
    }
    return items[index];
}

// Fails unless the view lies within its buffer.
std::span<const uint8_t> view_bytes(const Document& document, int buffer_view);

} // namespace viewer

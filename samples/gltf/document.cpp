#include "document.h"

#include "schema.h"

#include <sys/stat.h>

#include <algorithm>
#include <cerrno>
#include <climits>
#include <cstdio>
#include <cstring>
#include <memory>

namespace viewer {
namespace {

using Bytes = std::vector<unsigned char>;

constexpr std::string_view kSupportedExtensions[] = {kDracoExtension, "KHR_materials_emissive_strength",
                                                     "KHR_materials_unlit", "KHR_mesh_quantization",
                                                     "KHR_texture_transform"};
// Exporters mark it as required, but the viewer has lights of its own.
constexpr std::string_view kLightsExtension = "KHR_lights_punctual";
constexpr std::string_view kGlbMagic = "glTF";
constexpr std::string_view kJsonChunk = "JSON";
constexpr std::string_view kBinaryChunk{"BIN\0", 4};
constexpr uint32_t kGlbVersion = 2;
constexpr size_t kWordSize = 4;
constexpr size_t kGlbHeaderSize = 3 * kWordSize;
constexpr size_t kChunkHeaderSize = 2 * kWordSize;

// Returns what went wrong, or null. Pipes and devices are refused, as they may never end.
const char* read_bytes(const std::string& path, Bytes& bytes) {
    struct stat status {};
    if (stat(path.c_str(), &status) != 0) {
        return std::strerror(errno);
    }
    if (!S_ISREG(status.st_mode)) {
        return "it is not a regular file";
    }
    if (status.st_size == 0 || status.st_size > INT_MAX) {
        return status.st_size == 0 ? "it is empty" : "it is larger than 2 GiB";
    }
    bytes.resize(status.st_size);
    const std::unique_ptr<std::FILE, int (*)(std::FILE*)> file(std::fopen(path.c_str(), "rb"), std::fclose);
    return file && std::fread(bytes.data(), bytes.size(), 1, file.get()) == 1 ? nullptr : std::strerror(errno);
}

struct Chunks {
    std::string_view json, binary;
};

uint32_t word_at(std::string_view bytes, size_t offset) {
    uint32_t word = 0;
    std::memcpy(&word, &bytes[offset], kWordSize);
    return word;
}

// tinygltf would read up to 8 bytes past the end of a file that is cut short.
Chunks split_glb(std::string_view file) {
    if (file.size() >= kGlbHeaderSize && word_at(file, kWordSize) != kGlbVersion) {
        fail("it is GLB version ", word_at(file, kWordSize), ", and only version 2 is supported");
    }
    if (file.size() < kGlbHeaderSize || file.size() < word_at(file, 2 * kWordSize)) {
        fail("it is cut short, after ", file.size(), " bytes");
    }
    file = file.substr(0, word_at(file, 2 * kWordSize));
    Chunks chunks;
    for (size_t at = kGlbHeaderSize; at + kChunkHeaderSize <= file.size();) {
        const size_t length = word_at(file, at);
        const std::string_view type = file.substr(at + kWordSize, kWordSize);
        const std::string_view contents = file.substr(at + kChunkHeaderSize, length);
        if (contents.size() < length) {
            fail("its chunk at byte ", at, " runs past the end of the file");
        }
        chunks.json = type == kJsonChunk ? contents : chunks.json;
        chunks.binary = type == kBinaryChunk ? contents : chunks.binary;
        at += kChunkHeaderSize + length;
    }
    return chunks;
}

std::string pack_glb(const Chunks& chunks) {
    const auto word = [](uint32_t value) { return std::string(reinterpret_cast<const char*>(&value), kWordSize); };
    std::string file = join(kGlbMagic, word(kGlbVersion), word(0));
    for (const auto& [type, contents] : {std::pair{kJsonChunk, chunks.json}, {kBinaryChunk, chunks.binary}}) {
        const size_t padding = -contents.size() % kWordSize;
        if (!contents.empty()) {
            file.append(word(contents.size() + padding)).append(type).append(contents).append(padding, ' ');
        }
    }
    return file.replace(2 * kWordSize, kWordSize, word(file.size()));
}

struct Reading {
    Document document;
    CheckedJson json;
};

void cut_to_declared_length(Bytes& bytes, const CheckedJson& json, size_t buffer) {
    if (buffer < json.buffer_lengths.size()) {
        bytes.resize(std::min(bytes.size(), json.buffer_lengths[buffer]));
    }
}

bool read_named_file(Bytes* bytes, std::string* error, const std::string& path, void* user_data) {
    if (const char* reason = read_bytes(path, *bytes)) {
        *error = reason;
        return false;
    }
    // A buffer's file may be longer than the buffer, which tinygltf refuses. It reads the buffers first, in order.
    const Reading& reading = *static_cast<Reading*>(user_data);
    cut_to_declared_length(*bytes, reading.json, reading.document.buffers.size());
    return true;
}

// A template, because only later versions of tinygltf have the last callback.
template <typename Callbacks = tinygltf::FsCallbacks>
Callbacks file_callbacks(Reading& reading) {
    Callbacks callbacks{};
    // After a no, tinygltf would take a file of that name from the working directory.
    callbacks.FileExists = [](const std::string&, void*) { return true; };
    callbacks.ExpandFilePath = tinygltf::ExpandFilePath;
    callbacks.ReadWholeFile = read_named_file;
    callbacks.WriteWholeFile = tinygltf::WriteWholeFile;
    callbacks.user_data = &reading;
    if constexpr (requires { callbacks.GetFileSizeInBytes; }) {
        callbacks.GetFileSizeInBytes = [](size_t* size, std::string*, const std::string&, void*) {
            *size = 1; // read_bytes has a limit of its own
            return true;
        };
    }
    return callbacks;
}

// The range of an image in a buffer view is unchecked, so those bytes must not be touched here.
bool keep_encoded(tinygltf::Image* image, int, std::string*, std::string*, int, int, const unsigned char* bytes,
                  int size, void*) {
    if (image->bufferView < 0) {
        image->image.assign(bytes, bytes + size);
    }
    return true;
}

// Takes back what check_json changed in the meaning of the text.
void restore(Reading& reading) {
    for (tinygltf::Mesh& mesh : reading.document.meshes) {
        for (tinygltf::Primitive& primitive : mesh.primitives) {
            // A key that is written with escapes was not recognised, and not flipped.
            primitive.indices = primitive.indices < 0 ? flip_indices(primitive.indices) : primitive.indices;
        }
    }
    for (size_t i = 0; i < reading.document.buffers.size(); i++) {
        cut_to_declared_length(reading.document.buffers[i].data, reading.json, i);
    }
}

} // namespace

Document read_document(const std::string& path) {
    Bytes bytes;
    if (const char* reason = read_bytes(path, bytes)) {
        fail(reason);
    }
    const std::string_view file(reinterpret_cast<const char*>(bytes.data()), bytes.size());
    const Chunks chunks = file.starts_with(kGlbMagic) ? split_glb(file) : Chunks{.json = file};
    Reading reading{.json = check_json(chunks.json)};

    tinygltf::TinyGLTF parser;
    parser.SetFsCallbacks(file_callbacks(reading));
    parser.SetImageLoader(keep_encoded, nullptr);
    const std::string glb = pack_glb({reading.json.text, chunks.binary});
    const std::string folder = path.substr(0, path.rfind('/') + 1);
    std::string error, warning;
    const bool parsed = parser.LoadBinaryFromMemory(&reading.document, &error, &warning,
                                                    reinterpret_cast<const uint8_t*>(glb.data()), glb.size(), folder);

    // First, since such an extension is the likely reason for any other error.
    for (const std::string& extension : reading.document.extensionsRequired) {
        if (!is_supported_extension(extension) && extension != kLightsExtension) {
            fail("it requires the extension ", extension, ", which is not supported");
        }
    }
    if (!parsed) {
        const std::string& reason = error.empty() ? warning : error;
        fail(reason.substr(0, reason.find_last_not_of(".\n") + 1));
    }
    restore(reading);
    return std::move(reading.document);
}

bool is_supported_extension(std::string_view name) {
    return std::ranges::count(kSupportedExtensions, name) > 0;
}

std::span<const uint8_t> view_bytes(const Document& document, int buffer_view) {
    const tinygltf::BufferView& view = element(document.bufferViews, buffer_view, "buffer view");
    const std::span<const uint8_t> buffer = element(document.buffers, view.buffer, "buffer").data;
    if (view.byteOffset > buffer.size() || view.byteLength > buffer.size() - view.byteOffset) {
        fail("buffer view ", buffer_view, " runs past the end of buffer ", view.buffer);
    }
    return buffer.subspan(view.byteOffset, view.byteLength);
}

} // namespace viewer

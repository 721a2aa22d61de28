#include "decompress.h"

#include <draco/compression/decode.h>

#include <climits>

namespace viewer {
namespace {

// Many primitives can name the same few compressed bytes.
constexpr size_t kMaxDecompressedBytes = INT_MAX;

int whole_number(const tinygltf::Value& object, const std::string& key) {
    if (!object.IsObject() || !object.Get(key).IsInt()) {
        fail(kDracoExtension, " needs a whole number as its ", key);
    }
    return object.Get(key).GetNumberAsInt();
}

int component_type_of(const draco::PointAttribute& attribute) {
    switch (attribute.data_type()) {
        case draco::DT_INT8: return TINYGLTF_COMPONENT_TYPE_BYTE;
        case draco::DT_UINT8: return TINYGLTF_COMPONENT_TYPE_UNSIGNED_BYTE;
        case draco::DT_INT16: return TINYGLTF_COMPONENT_TYPE_SHORT;
        case draco::DT_UINT16: return TINYGLTF_COMPONENT_TYPE_UNSIGNED_SHORT;
        case draco::DT_UINT32: return TINYGLTF_COMPONENT_TYPE_UNSIGNED_INT;
        case draco::DT_FLOAT32: return TINYGLTF_COMPONENT_TYPE_FLOAT;
        default: fail("a compressed attribute has a type that glTF lacks");
    }
}

class Decompressor {
public:
    explicit Decompressor(Document& document) : document_(document) {}

    void decompress(tinygltf::Primitive& primitive, const tinygltf::Value& extension) {
        if (primitive.mode != TINYGLTF_MODE_TRIANGLES && primitive.mode != TINYGLTF_MODE_TRIANGLE_STRIP) {
            fail("a compressed primitive has the mode ", primitive.mode, ", and is not made of triangles");
        }
        const std::unique_ptr<draco::Mesh> mesh = decode_view(whole_number(extension, "bufferView"));
        primitive.mode = TINYGLTF_MODE_TRIANGLES;
        primitive.indices = add_indices(*mesh);
        const tinygltf::Value& ids = extension.Get("attributes");
        if (!ids.IsObject()) {
            fail(kDracoExtension, " lacks its attributes");
        }
        for (auto& [name, accessor] : primitive.attributes) {
            if (ids.Has(name)) {
                accessor = add_attribute(*mesh, whole_number(ids, name), accessor);
            }
        }
    }

private:
    [[nodiscard]] std::unique_ptr<draco::Mesh> decode_view(int view) const {
        const std::span<const uint8_t> bytes = view_bytes(document_, view);
        draco::DecoderBuffer buffer;
        buffer.Init(reinterpret_cast<const char*>(bytes.data()), bytes.size());
        auto mesh = draco::Decoder().DecodeMeshFromBuffer(&buffer);
        if (!mesh.ok()) {
            fail("buffer view ", view, " cannot be decompressed: ", mesh.status().error_msg());
        }
        return std::move(mesh).value();
    }

    int add_indices(const draco::Mesh& mesh) {
        tinygltf::Accessor accessor;
        accessor.type = TINYGLTF_TYPE_SCALAR;
        accessor.componentType = TINYGLTF_COMPONENT_TYPE_UNSIGNED_INT;
        accessor.count = size_t{3} * mesh.num_faces();
        uint8_t* next = add_buffer(accessor, sizeof(uint32_t));
        for (draco::FaceIndex face(0); face < mesh.num_faces(); ++face) {
            for (const draco::PointIndex& corner : mesh.face(face)) {
                const uint32_t index = corner.value();
                next = std::copy_n(reinterpret_cast<const uint8_t*>(&index), sizeof index, next);
            }
        }
        return add(accessor);
    }

    // The file's accessor gives the shape, and says whether integers are normalised.
    int add_attribute(const draco::Mesh& mesh, int id, int declared) {
        tinygltf::Accessor accessor = element(document_.accessors, declared, "accessor");
        const draco::PointAttribute* attribute = mesh.GetAttributeByUniqueId(id);
        if (!attribute || attribute->num_components() != tinygltf::GetNumComponentsInType(accessor.type)) {
            fail("a compressed mesh has no attribute ", id, " of the shape of accessor ", declared);
        }
        accessor.componentType = component_type_of(*attribute);
        accessor.count = mesh.num_points();
        const size_t size = attribute->byte_stride();
        uint8_t* next = add_buffer(accessor, size);
        for (draco::PointIndex point(0); point < mesh.num_points(); ++point) {
            const draco::AttributeValueIndex value = attribute->mapped_index(point);
            if (value.value() >= attribute->size()) {
                fail("attribute ", id, " of a compressed mesh has no value for vertex ", point.value());
            }
            next = std::copy_n(attribute->GetAddress(value), size, next);
        }
        return add(accessor);
    }

    // Points the accessor at a new buffer, and returns the bytes to fill.
    uint8_t* add_buffer(tinygltf::Accessor& accessor, size_t element_size) {
        const size_t size = accessor.count * element_size;
        if (size > kMaxDecompressedBytes - total_) {
            fail("its meshes are larger than 2 GiB once decompressed");
        }
        total_ += size;
        accessor.bufferView = static_cast<int>(document_.bufferViews.size());
        accessor.byteOffset = 0;
        tinygltf::BufferView& view = document_.bufferViews.emplace_back();
        view.buffer = static_cast<int>(document_.buffers.size());
        view.byteLength = size;
        std::vector<uint8_t>& bytes = document_.buffers.emplace_back().data;
        bytes.resize(size);
        return bytes.data();
    }

    int add(const tinygltf::Accessor& accessor) {
        document_.accessors.push_back(accessor);
        return static_cast<int>(document_.accessors.size() - 1);
    }

    Document& document_;
    size_t total_ = 0;
};

} // namespace

void decompress_meshes(Document& document) {
    Decompressor decompressor(document);
    for (tinygltf::Mesh& mesh : document.meshes) {
        for (tinygltf::Primitive& primitive : mesh.primitives) {
            if (const auto found = primitive.extensions.find(kDracoExtension); found != primitive.extensions.end()) {
                decompressor.decompress(primitive, found->second);
            }
        }
    }
}

} // namespace viewer

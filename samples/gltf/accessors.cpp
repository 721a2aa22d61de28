#include "accessors.h"

#include <algorithm>
#include <cmath>
#include <cstring>
#include <limits>

namespace viewer {
namespace {

// Where elements lie, and how they are encoded.
struct Run {
    int accessor; // for messages
    int buffer_view;
    size_t offset;
    size_t count;
    int components;
    int component_type;
    bool normalized = false;
};

template <typename Stored, typename Number>
std::vector<Number> decode_as(const Document& document, const Run& run) {
    const std::span<const uint8_t> bytes = view_bytes(document, run.buffer_view);
    const size_t size = run.components * sizeof(Stored);
    const size_t stated_stride = document.bufferViews[run.buffer_view].byteStride;
    const size_t stride = stated_stride == 0 ? size : stated_stride;
    if (stride < size) {
        fail("accessor ", run.accessor, " has elements of ", size, " bytes, but its byteStride is ", stride);
    }
    if (run.offset > bytes.size() || run.count > (bytes.size() - run.offset + stride - size) / stride) {
        fail("accessor ", run.accessor, " runs past the end of buffer view ", run.buffer_view);
    }
    std::vector<Number> numbers(run.count * run.components);
    Number* next = numbers.data();
    const uint8_t* first = bytes.data() + run.offset;
    for (size_t i = 0; i < run.count; i++) {
        for (size_t at = 0; at < size; at += sizeof(Stored)) {
            Stored stored;
            std::memcpy(&stored, first + i * stride + at, sizeof stored);
            if constexpr (std::is_integral_v<Stored>) {
                constexpr double kLargest = std::numeric_limits<Stored>::max();
                *next++ = static_cast<Number>(run.normalized ? std::max(stored / kLargest, -1.0) : stored);
            } else if (std::isfinite(stored)) {
                *next++ = stored;
            } else {
                fail("accessor ", run.accessor, " holds NaN or infinity");
            }
        }
    }
    return numbers;
}

template <typename Number>
std::vector<Number> decode(const Document& document, const Run& run) {
    if constexpr (std::is_floating_point_v<Number>) {
        switch (run.component_type) {
            case TINYGLTF_COMPONENT_TYPE_BYTE: return decode_as<int8_t, Number>(document, run);
            case TINYGLTF_COMPONENT_TYPE_SHORT: return decode_as<int16_t, Number>(document, run);
            case TINYGLTF_COMPONENT_TYPE_FLOAT: return decode_as<float, Number>(document, run);
        }
    }
    switch (run.component_type) {
        case TINYGLTF_COMPONENT_TYPE_UNSIGNED_BYTE: return decode_as<uint8_t, Number>(document, run);
        case TINYGLTF_COMPONENT_TYPE_UNSIGNED_SHORT: return decode_as<uint16_t, Number>(document, run);
        case TINYGLTF_COMPONENT_TYPE_UNSIGNED_INT: return decode_as<uint32_t, Number>(document, run);
    }
    fail("accessor ", run.accessor, " cannot have the component type ", run.component_type);
}

template <typename Number>
void apply_sparse(const Document& document, const Run& dense, std::vector<Number>& numbers) {
    const tinygltf::Accessor& accessor = document.accessors[dense.accessor];
    const auto& sparse = accessor.sparse;
    Run values_run = dense;
    values_run.buffer_view = sparse.values.bufferView;
    values_run.offset = sparse.values.byteOffset;
    values_run.count = sparse.count;
    const std::vector<Number> values = decode<Number>(document, values_run);
    const std::vector<uint32_t> places =
        decode<uint32_t>(document, {.accessor = dense.accessor,
                                    .buffer_view = sparse.indices.bufferView,
                                    .offset = static_cast<size_t>(sparse.indices.byteOffset),
                                    .count = values_run.count,
                                    .components = 1,
                                    .component_type = sparse.indices.componentType});
    for (size_t i = 0; i < places.size(); i++) {
        const size_t place = places[i];
        if (place >= accessor.count) {
            fail("sparse accessor ", dense.accessor, " replaces element ", place, " of ", accessor.count);
        }
        if (place < dense.count) {
            std::copy_n(&values[i * dense.components], dense.components, &numbers[place * dense.components]);
        }
    }
}

template <typename Number>
std::vector<Number> read_numbers(const Document& document, int index, size_t count, int components) {
    const tinygltf::Accessor& accessor = element(document.accessors, index, "accessor");
    if (const int found = tinygltf::GetNumComponentsInType(accessor.type); found != components) {
        fail("accessor ", index, " has ", found, " components where ", components, " are needed");
    }
    if (accessor.count < count) {
        fail("accessor ", index, " has ", accessor.count, " elements where ", count, " are needed");
    }
    const Run run{.accessor = index,
                  .buffer_view = accessor.bufferView,
                  .offset = accessor.byteOffset,
                  .count = count,
                  .components = components,
                  .component_type = accessor.componentType,
                  .normalized = accessor.normalized && std::is_floating_point_v<Number>};
    std::vector<Number> numbers =
        run.buffer_view < 0 ? std::vector<Number>(count * components) : decode<Number>(document, run);
    if (accessor.sparse.isSparse) {
        apply_sparse(document, run, numbers);
    }
    return numbers;
}

} // namespace

std::vector<float> read_floats(const Document& document, int accessor, size_t count, int components) {
    return read_numbers<float>(document, accessor, count, components);
}

std::vector<uint32_t> read_indices(const Document& document, int accessor) {
    return read_numbers<uint32_t>(document, accessor, element(document.accessors, accessor, "accessor").count, 1);
}

} // namespace viewer

// C++20 helpers for gfx.h: RAII owners for handles, a scoped pass, and overloads that take containers or structs as
// data.
//
//     const saker::Buffer vertices = saker::make_buffer({.data = saker::range(corners)});
//     {
//         const saker::Pass pass({.swapchain = sglue_swapchain()});
//         sg_apply_pipeline(pipeline);
//         sg_apply_bindings({.vertex_buffers = {vertices}});
//         sg_apply_uniforms(UB_params, params);
//         sg_draw(0, 3, 1);
//     }
//     sg_commit();
//
// These helpers can be mixed freely with the C API. The header needs no implementation file.
#pragma once

#include "../gfx.h"

#include <array>
#include <type_traits>
#include <utility>

namespace saker {

// Implementation details, not part of the public API.
namespace detail {

// A container or view whose elements are contiguous in memory.
template <typename T>
concept Contiguous = requires(const T& items) {
    requires std::is_pointer_v<decltype(std::data(items))>;
    std::size(items);
};

template <Contiguous T>
using Element = std::remove_cvref_t<decltype(*std::data(std::declval<const T&>()))>;

template <typename T>
concept Dereferenceable = requires(T& value) {
    *value;
};

template <typename T>
concept Iterable = requires(T& value) {
    value.begin();
};

// A type that refers to data stored elsewhere, such as a pointer, an iterator or a view.
template <typename T>
concept Indirect =
    std::is_pointer_v<T> || std::is_member_pointer_v<T> || std::is_null_pointer_v<T> || Dereferenceable<T> ||
    Iterable<T> || std::is_convertible_v<T, sg_range> || !std::is_same_v<std::unwrap_reference_t<T>, T>;

// Returns whether copying the bytes of a T copies its whole value.
template <typename T>
consteval bool is_plain() {
    if constexpr (Contiguous<T>) {
        return std::is_aggregate_v<T> && std::is_trivially_copyable_v<T> && is_plain<Element<T>>();
    } else {
        return std::is_trivially_copyable_v<T> && !Indirect<T>;
    }
}

// A type that saker::range accepts: a plain value, or a contiguous container or view of plain values.
template <typename T>
concept Data = (Contiguous<T> && is_plain<Element<T>>()) || is_plain<T>();

// Owns a resource handle. The resource is destroyed when the owner is reset, assigned to or destroyed, unless
// sg_shutdown has already destroyed it.
template <typename Handle, void (*destroy)(Handle)>
class [[nodiscard]] Owner {
public:
    constexpr Owner() = default;
    // Takes ownership of `handle`, which no other code may destroy.
    explicit Owner(Handle handle) noexcept : handle_(handle), setup_id_(sgx_query_setup_id()) {}
    Owner(Owner&& other) noexcept : handle_(other.release()), setup_id_(other.setup_id_) {}
    Owner& operator=(Owner&& other) noexcept {
        Owner taken(std::move(other));
        std::swap(handle_, taken.handle_);
        std::swap(setup_id_, taken.setup_id_);
        return *this;
    }
    ~Owner() {
        if (*this && setup_id_ != 0 && setup_id_ == sgx_query_setup_id()) {
            destroy(handle_);
        }
    }

    // An owner converts implicitly to its handle. A temporary owner does not, because the handle would dangle
    // immediately.
    operator Handle() const& noexcept { return handle_; }
    operator Handle() const&& = delete;
    Handle get() const& noexcept { return handle_; }
    Handle get() const&& = delete;

    // Returns whether the owner holds a handle, even one whose resource is in the FAILED state.
    explicit operator bool() const noexcept { return handle_.id != SG_INVALID_ID; }

    // Returns the handle without destroying the resource, and leaves the owner empty.
    [[nodiscard]] Handle release() noexcept { return std::exchange(handle_, Handle{}); }

    // Destroys the resource, and leaves the owner empty.
    void reset() noexcept { *this = Owner(); }

    // Takes ownership of `handle`. The previous resource is destroyed, unless it is the same one.
    void reset(Handle handle) noexcept {
        if (handle.id == handle_.id) {
            handle_ = {};
        }
        *this = Owner(handle);
    }

private:
    Handle handle_{};
    // Identifies the sg_setup call that the handle belongs to. Resource ids restart at each sg_setup, so an owner from
    // an earlier setup could otherwise destroy an unrelated resource.
    uint32_t setup_id_ = 0;
};

} // namespace detail

// Move-only owners; see detail::Owner above for their members. An owner may outlive sg_shutdown, so it can be a global.
// It does not keep other resources alive: a view still needs its image or buffer, and a pipeline still needs its
// shader.
using Buffer = detail::Owner<sg_buffer, sg_destroy_buffer>;
using Image = detail::Owner<sg_image, sg_destroy_image>;
using Sampler = detail::Owner<sg_sampler, sg_destroy_sampler>;
using Shader = detail::Owner<sg_shader, sg_destroy_shader>;
using Pipeline = detail::Owner<sg_pipeline, sg_destroy_pipeline>;
using View = detail::Owner<sg_view, sg_destroy_view>;
using Query = detail::Owner<sgx_query, sgx_destroy_query>;
using Bundle = detail::Owner<sgx_bundle, sgx_destroy_bundle>;
using Readback = detail::Owner<sgx_readback, sgx_cancel_readback>;

// Each of these calls the sg_* or sgx_* function of the same name and returns an owner. Failures are reported as in the
// C API, and nothing is thrown.
// clang-format off
inline Buffer make_buffer(const sg_buffer_desc& desc) { return Buffer(sg_make_buffer(&desc)); }
inline Image make_image(const sg_image_desc& desc) { return Image(sg_make_image(&desc)); }
inline Sampler make_sampler(const sg_sampler_desc& desc) { return Sampler(sg_make_sampler(&desc)); }
inline Shader make_shader(const sg_shader_desc& desc) { return Shader(sg_make_shader(&desc)); }
inline Shader make_shader(const sg_shader_desc* desc) { return Shader(sg_make_shader(desc)); }
inline Pipeline make_pipeline(const sg_pipeline_desc& desc) { return Pipeline(sg_make_pipeline(&desc)); }
inline View make_view(const sg_view_desc& desc) { return View(sg_make_view(&desc)); }
inline Query make_query(const sgx_query_desc& desc) { return Query(sgx_make_query(&desc)); }
inline Bundle end_bundle(sgx_encoder encoder) { return Bundle(sgx_end_bundle(encoder)); }
inline Readback start_readback(const sgx_readback_desc& desc) { return Readback(sgx_start_readback(&desc)); }
// clang-format on

// Begins a pass on construction and ends it on destruction. It must be destroyed before the next pass and before
// sg_commit.
class [[nodiscard]] Pass {
public:
    [[nodiscard("a pass without a name ends at once")]] explicit Pass(const sg_pass& pass) { sg_begin_pass(&pass); }
    Pass(const Pass&) = delete;
    Pass& operator=(const Pass&) = delete;
    ~Pass() { sg_end_pass(); }
};

// Returns an sg_range over the elements of a contiguous container or view (an array, std::vector, std::span and so on),
// or over the bytes of any other value. Nothing is copied, so the range of a temporary is valid only until the end of
// the full expression. Pointers and types that are not trivially copyable are rejected at compile time, both as the
// value and as elements.
template <detail::Data T>
[[nodiscard]] constexpr sg_range range(const T& data) {
    if constexpr (detail::Contiguous<T>) {
        return {std::data(data), static_cast<size_t>(std::size(data)) * sizeof(detail::Element<T>)};
    } else {
        return {__builtin_addressof(data), sizeof(data)};
    }
}

// Returns an sg_range unchanged, so that it is never treated as a struct of data.
[[nodiscard]] constexpr sg_range range(sg_range data) {
    return data;
}

} // namespace saker

// Overloads of the functions that have an sg_range parameter. They accept anything that saker::range accepts.

void sg_apply_uniforms(int ub_slot, const saker::detail::Data auto& data) {
    sg_apply_uniforms(ub_slot, saker::range(data));
}

void sg_update_buffer(sg_buffer buf, const saker::detail::Data auto& data) {
    sg_update_buffer(buf, saker::range(data));
}

int sg_append_buffer(sg_buffer buf, const saker::detail::Data auto& data) {
    return sg_append_buffer(buf, saker::range(data));
}

void sg_write_buffer_transient(const sg_buffer_location& dst, const saker::detail::Data auto& data) {
    sg_write_buffer_transient({.src = {.data = saker::range(data), .offset = 0}, .dst = dst, .size = 0});
}

bool sgx_write_buffer(const sgx_buffer_region& dst, const saker::detail::Data auto& data) {
    return sgx_write_buffer(dst, saker::range(data));
}

void sgx_encode_uniforms(sgx_encoder encoder, int ub_slot, const saker::detail::Data auto& data) {
    sgx_encode_uniforms(encoder, ub_slot, saker::range(data));
}

// gfx.h for C++20: owners for handles, passes that end with their scope, and containers or structs as data.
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
// It mixes freely with the C API, and needs no implementation file of its own.
#pragma once

#include "../gfx.h"

#include <array>
#include <type_traits>
#include <utility>

namespace saker {

// Nothing in here is public.
namespace detail {

// Holds its elements in one run of memory, or views such a run.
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

// Stands for something else, as a pointer, an iterator or a view does.
template <typename T>
concept Indirect =
    std::is_pointer_v<T> || std::is_member_pointer_v<T> || std::is_null_pointer_v<T> || Dereferenceable<T> ||
    Iterable<T> || std::is_convertible_v<T, sg_range> || !std::is_same_v<std::unwrap_reference_t<T>, T>;

// Whether the bytes of a T are its value.
template <typename T>
consteval bool is_plain() {
    if constexpr (Contiguous<T>) {
        return std::is_aggregate_v<T> && std::is_trivially_copyable_v<T> && is_plain<Element<T>>();
    } else {
        return std::is_trivially_copyable_v<T> && !Indirect<T>;
    }
}

template <typename T>
concept Data = (Contiguous<T> && is_plain<Element<T>>()) || is_plain<T>();

// Destroys its handle when it is reset, assigned to or destroyed itself, unless sg_shutdown has done so already.
template <typename Handle, void (*destroy)(Handle)>
class [[nodiscard]] Owner {
public:
    constexpr Owner() = default;
    // Takes over a handle that nothing else will destroy.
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

    // An owner goes wherever its handle does. A temporary one does not, as the handle would be dead at once.
    operator Handle() const& noexcept { return handle_; }
    operator Handle() const&& = delete;
    Handle get() const& noexcept { return handle_; }
    Handle get() const&& = delete;

    // Whether it holds a handle, be that FAILED or not.
    explicit operator bool() const noexcept { return handle_.id != SG_INVALID_ID; }

    // Leaves the handle to the caller, and the owner empty.
    [[nodiscard]] Handle release() noexcept { return std::exchange(handle_, Handle{}); }

    // Destroys the handle, and leaves the owner empty.
    void reset() noexcept { *this = Owner(); }

    // Takes over `handle`, and destroys the one before it if that is another.
    void reset(Handle handle) noexcept {
        if (handle.id == handle_.id) {
            handle_ = {};
        }
        *this = Owner(handle);
    }

private:
    Handle handle_{};
    // Ids start again at each sg_setup. Without this, an owner from before would destroy another's resource.
    uint32_t setup_id_ = 0;
};

} // namespace detail

// Move-only owners, with the members of detail::Owner above. They may outlive sg_shutdown, as globals do. An owner
// keeps nothing else alive: a view still needs its image or buffer, and a pipeline its shader.
using Buffer = detail::Owner<sg_buffer, sg_destroy_buffer>;
using Image = detail::Owner<sg_image, sg_destroy_image>;
using Sampler = detail::Owner<sg_sampler, sg_destroy_sampler>;
using Shader = detail::Owner<sg_shader, sg_destroy_shader>;
using Pipeline = detail::Owner<sg_pipeline, sg_destroy_pipeline>;
using View = detail::Owner<sg_view, sg_destroy_view>;
using Query = detail::Owner<sgx_query, sgx_destroy_query>;
using Readback = detail::Owner<sgx_readback, sgx_cancel_readback>;

// The sg_* and sgx_* calls of these names, giving owners. They fail in the same way, and throw nothing.
// clang-format off
inline Buffer make_buffer(const sg_buffer_desc& desc) { return Buffer(sg_make_buffer(&desc)); }
inline Image make_image(const sg_image_desc& desc) { return Image(sg_make_image(&desc)); }
inline Sampler make_sampler(const sg_sampler_desc& desc) { return Sampler(sg_make_sampler(&desc)); }
inline Shader make_shader(const sg_shader_desc& desc) { return Shader(sg_make_shader(&desc)); }
inline Shader make_shader(const sg_shader_desc* desc) { return Shader(sg_make_shader(desc)); }
inline Pipeline make_pipeline(const sg_pipeline_desc& desc) { return Pipeline(sg_make_pipeline(&desc)); }
inline View make_view(const sg_view_desc& desc) { return View(sg_make_view(&desc)); }
inline Query make_query(const sgx_query_desc& desc) { return Query(sgx_make_query(&desc)); }
inline Readback start_readback(const sgx_readback_desc& desc) { return Readback(sgx_start_readback(&desc)); }
// clang-format on

// Begins a pass, and ends it however the scope is left. That must be before the next pass and before sg_commit.
class [[nodiscard]] Pass {
public:
    [[nodiscard("a pass without a name ends at once")]] explicit Pass(const sg_pass& pass) { sg_begin_pass(&pass); }
    Pass(const Pass&) = delete;
    Pass& operator=(const Pass&) = delete;
    ~Pass() { sg_end_pass(); }
};

// The bytes of the elements of an array, a vector, a span or the like, or else of the value itself. Nothing is copied,
// so the range of a temporary lasts until the end of the full expression. Pointers, and what is not trivially copyable,
// do not compile, whether as the value or as elements.
template <detail::Data T>
[[nodiscard]] constexpr sg_range range(const T& data) {
    if constexpr (detail::Contiguous<T>) {
        return {std::data(data), static_cast<size_t>(std::size(data)) * sizeof(detail::Element<T>)};
    } else {
        return {__builtin_addressof(data), sizeof(data)};
    }
}

// So that a range is never taken for a struct.
[[nodiscard]] constexpr sg_range range(sg_range data) {
    return data;
}

} // namespace saker

// Each call that has an sg_range as a parameter also takes whatever saker::range does.

void sg_apply_uniforms(int ub_slot, const saker::detail::Data auto& data) {
    sg_apply_uniforms(ub_slot, saker::range(data));
}

void sg_update_buffer(sg_buffer buf, const saker::detail::Data auto& data) {
    sg_update_buffer(buf, saker::range(data));
}

int sg_append_buffer(sg_buffer buf, const saker::detail::Data auto& data) {
    return sg_append_buffer(buf, saker::range(data));
}

bool sgx_write_buffer(const sgx_buffer_region& dst, const saker::detail::Data auto& data) {
    return sgx_write_buffer(dst, saker::range(data));
}

void sgx_encode_uniforms(sgx_encoder encoder, int ub_slot, const saker::detail::Data auto& data) {
    sgx_encode_uniforms(encoder, ub_slot, saker::range(data));
}

// Compile-time tests of which conversions and data types extras/gfx.hpp accepts.
#include "extras/gfx.hpp"

#include <functional>
#include <list>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace {

template <typename T>
concept HasGet = requires(T&& owner) {
    std::forward<T>(owner).get();
};

template <typename Owner, typename Handle>
constexpr bool owns() {
    static_assert(sizeof(Owner) == sizeof(Handle) + sizeof(sgx_query_setup_id()));
    static_assert(!std::is_copy_constructible_v<Owner> && !std::is_copy_assignable_v<Owner>);
    static_assert(std::is_nothrow_move_constructible_v<Owner> && std::is_nothrow_move_assignable_v<Owner>);
    static_assert(!std::is_convertible_v<Handle, Owner> && !std::is_assignable_v<Owner&, Handle>);
    static_assert(!std::is_constructible_v<Owner, Owner&> && !std::is_assignable_v<Owner&, Owner&>);
    static_assert(!std::is_convertible_v<Owner, Handle> && !std::is_convertible_v<const Owner, Handle>);
    static_assert(!std::is_assignable_v<Handle&, Owner>);
    static_assert(HasGet<Owner&> && !HasGet<Owner>);
    static_assert(!std::is_convertible_v<Owner&, bool>);
    return std::is_constructible_v<Owner, Handle> && std::is_convertible_v<const Owner&, Handle>;
}

static_assert(owns<saker::Buffer, sg_buffer>());
static_assert(owns<saker::Image, sg_image>());
static_assert(owns<saker::Sampler, sg_sampler>());
static_assert(owns<saker::Shader, sg_shader>());
static_assert(owns<saker::Pipeline, sg_pipeline>());
static_assert(owns<saker::View, sg_view>());
static_assert(owns<saker::Query, sgx_query>());
static_assert(owns<saker::Readback, sgx_readback>());
static_assert(!std::is_convertible_v<saker::Image&, sg_view>);

static_assert(std::is_empty_v<saker::Pass> && !std::is_default_constructible_v<saker::Pass>);
static_assert(!std::is_move_constructible_v<saker::Pass> && !std::is_move_assignable_v<saker::Pass>);

// Returns how many of the six functions that take data accept a T.
template <typename T>
constexpr int count_accepting_functions() {
    // clang-format off
    return requires(T& data) { saker::range(data); } +
           requires(T& data) { sg_apply_uniforms(0, data); } +
           requires(T& data) { sg_update_buffer(sg_buffer{}, data); } +
           requires(T& data) { sg_append_buffer(sg_buffer{}, data); } +
           requires(T& data) { sgx_write_buffer(sgx_buffer_region{}, data); } +
           requires(T& data) { sgx_encode_uniforms(sgx_encoder{}, 0, data); };
    // clang-format on
}

template <typename... T>
constexpr bool kAccepted = ((count_accepting_functions<T>() == 6) && ...);
template <typename... T>
constexpr bool kRejected = ((count_accepting_functions<T>() == 0) && ...);

struct Vertex {
    float x, y;
};

static_assert(kAccepted<float, Vertex, const Vertex, Vertex[3], float[4][4], sg_range, const sg_range>);
static_assert(kAccepted<std::array<Vertex, 3>, std::vector<Vertex>, std::vector<std::array<float, 3>>, std::string>);
static_assert(kAccepted<std::span<Vertex>, std::span<const Vertex, 3>, std::string_view, std::initializer_list<int>>);

static_assert(kRejected<Vertex*, const char*, const void*, void (*)(), float Vertex::*>);
static_assert(kRejected<std::vector<Vertex>::iterator, std::reference_wrapper<Vertex>, std::optional<Vertex>>);
static_assert(kRejected<std::list<float>, std::vector<bool>, std::function<void()>, saker::Buffer>);
static_assert(kRejected<Vertex* [2], std::array<Vertex*, 2>, std::vector<Vertex*>, std::vector<sg_range>>);
static_assert(kRejected<std::vector<std::string>, std::vector<std::vector<float>>, std::span<saker::Buffer>>);
static_assert(kRejected<std::vector<std::span<float>>, std::array<std::string_view, 2>, std::string_view[2]>);

// Pointers select the C functions. saker::range has none, and sgx_write_buffer's needs the region as a pointer too.
static_assert(count_accepting_functions<const sg_range*>() == 4 && count_accepting_functions<std::nullptr_t>() == 4);

} // namespace

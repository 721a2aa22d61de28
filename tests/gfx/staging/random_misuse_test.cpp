// Writes, copies and reads with random arguments, many of them wrong, in any place of a frame. The validation layer
// must stay silent, and a call that reports failure must have logged why. Each source and destination in host memory is
// a heap block of exactly its stated size, so AddressSanitizer sees any access past it.
//
// SAKER_MISUSE_SEEDS=FIRST-LAST chooses other seeds than the quick set.
#include "support/fake_window.h"
#include "support/fixture.h"

#include <gmock/gmock.h>

#include <climits>
#include <map>
#include <random>

namespace support {
namespace {

constexpr int kCallsPerSeed = 600;
constexpr size_t kResources = 10; // of each kind

template <class Value>
using Choices = std::initializer_list<Value>;

struct Outcomes {
    int accepted = 0;
    int refused = 0;
};
using Tally = std::map<std::string, Outcomes>;

// Random arguments, which are mostly sensible so that one mistake at a time reaches deep.
class Arguments {
public:
    explicit Arguments(uint32_t seed) : random_(seed) {}

    int below(int limit) { return static_cast<int>(random_() % static_cast<uint32_t>(std::max(limit, 1))); }
    bool one_in(int count) { return below(count) == 0; }

    template <class Container>
    auto any_of(const Container& items) {
        return *(std::begin(items) + below(static_cast<int>(std::size(items))));
    }

    int spoiled(int value) {
        return one_in(30) ? any_of(Choices<int>{-1, 0, value + 1, value - 1, value * 2, INT_MAX, INT_MIN, 1 << 30})
                          : value;
    }

    size_t spoiled(size_t value) {
        const Choices<size_t> wrong{0, value + 1, value - 1, value * 2, SIZE_MAX, SIZE_MAX - value, size_t{1} << 63};
        return one_in(12) ? any_of(wrong) : value;
    }

    template <class Value>
    const Value* or_null(const Value& value) {
        return one_in(60) ? nullptr : &value;
    }

    // Host memory of about `size` bytes, which lasts until the seed ends.
    sg_range memory(size_t size) {
        size = std::min(size, size_t{1} << 16);
        if (one_in(12)) {
            size = any_of(Choices<size_t>{0, size / 2, size + 1, size - (size > 0)});
        }
        return {one_in(40) ? nullptr : blocks_.emplace_back(size).data(), size};
    }

    sgx_buffer_region region_of(sg_buffer buffer) {
        const int size = static_cast<int>(sg_query_buffer_size(buffer));
        const int offset = below(size) & (one_in(4) ? ~0 : ~15);
        return {buffer, spoiled(size_t(offset)), spoiled(size_t(below(std::min(size - offset, 200) + 1)))};
    }

    sgx_image_region region_of(sg_image image) {
        const sg_image_desc desc = sg_query_image_desc(image);
        const int mip = below(desc.num_mipmaps);
        const int block = sg_query_pixelformat(format_of(image)).compressed ? 4 : 1;
        const auto [x, width] = span(std::max(desc.width >> mip, 1), block);
        const auto [y, height] = span(std::max(desc.height >> mip, 1), block);
        const auto [z, depth] = span(std::max(desc.num_slices >> (desc.type == SG_IMAGETYPE_3D ? mip : 0), 1), 1);
        return {image,      one_in(25),     spoiled(mip),    spoiled(x),    spoiled(y),
                spoiled(z), spoiled(width), spoiled(height), spoiled(depth)};
    }

    // Some format for an image that has none.
    static sg_pixel_format format_of(sg_image image) {
        return std::max(sg_query_image_pixelformat(image), SG_PIXELFORMAT_R8);
    }

private:
    std::pair<int, int> span(int limit, int block) {
        const int start = one_in(2) ? 0 : below(limit) / block * block;
        return {start, one_in(2) ? limit - start : std::min((1 + below(4)) * block, limit - start)};
    }

    std::mt19937 random_;
    std::vector<Bytes> blocks_;
};

// The bytes of a row, a slice and all of a region, as far as its numbers make sense.
struct Pitches {
    explicit Pitches(const sgx_image_region& region) {
        const sg_pixel_format format = region.swapchain ? SG_PIXELFORMAT_RGBA8 : Arguments::format_of(region.image);
        const int width = std::clamp(region.width, 1, 64);
        row = static_cast<size_t>(sg_query_row_pitch(format, width, 1));
        slice = static_cast<size_t>(sg_query_surface_pitch(format, width, std::clamp(region.height, 1, 64), 1));
        all = slice * static_cast<size_t>(std::clamp(region.num_slices, 1, 8));
    }

    size_t row, slice, all;
};

class Session {
public:
    Session(uint32_t seed, Tally& tally) : pick_(seed), tally_(tally) {}

    void run() {
        formats_ = {SG_PIXELFORMAT_RGBA8, usable_format(), usable_format()};
        for (size_t i = 0; i < kResources; i++) {
            buffers_.push_back(make_some_buffer());
            images_.push_back(make_some_image());
        }
        for (int call = 0; call < kCallsPerSeed && !testing::Test::HasFailure(); call++) {
            (this->*pick_.any_of(kSteps))();
        }
        leave();
        commit();
        std::for_each(readbacks_.begin(), readbacks_.end(), sgx_cancel_readback);
        std::for_each(buffers_.begin(), buffers_.end(), sg_destroy_buffer);
        std::for_each(images_.begin(), images_.end(), sg_destroy_image);
    }

private:
    enum class Place { outside, pass, native };

    // Runs a call that returns nothing.
    Logged observe(const char* name, const std::function<void()>& call) {
        Logged logged = capture_log(call);
        for (const sg_log_item item : logged.items) {
            EXPECT_THAT(item, testing::Not(testing::AnyOf(SGX_LOGITEM_VULKAN_DEBUG_VALIDATION, SGX_LOGITEM_DEVICE_LOST,
                                                          SG_LOGITEM_MALLOC_FAILED)))
                << name << ": " << logged.text;
        }
        (logged.items.empty() ? tally_[name].accepted : tally_[name].refused)++;
        return logged;
    }

    // Runs one that says whether it succeeded.
    void judge(const char* name, const std::function<bool()>& call) {
        bool succeeded = false;
        const Logged logged = observe(name, [&] { succeeded = call(); });
        EXPECT_EQ(succeeded, logged.items.empty()) << name << ": " << logged.text;
    }

    sg_pixel_format usable_format() {
        for (;;) {
            const auto format =
                sg_pixel_format(SG_PIXELFORMAT_R8 + pick_.below(_SG_PIXELFORMAT_NUM - SG_PIXELFORMAT_R8));
            if (sg_query_pixelformat(format).sample) {
                return pick_.one_in(8) ? SG_PIXELFORMAT_DEPTH_STENCIL : format;
            }
        }
    }

    sg_buffer make_some_buffer() {
        const Bytes bytes(size_t{4} * (1 + pick_.below(1000)));
        switch (pick_.below(8)) {
            case 0: return sg_alloc_buffer();
            case 1: return sg_make_buffer({.size = bytes.size(), .usage = {.write_unsealed = true}});
            case 2: return sg_make_buffer({.size = bytes.size(), .usage = {.storage_buffer = true}});
            case 3:
            case 4: return sg_make_buffer({.size = bytes.size() - 1, .usage = {.stream_update = true}});
            case 5: return sg_make_buffer({.size = bytes.size(), .usage = {.dynamic_update = true}});
            default: return sg_make_buffer({.data = range_of(bytes)});
        }
    }

    sg_image make_some_image() {
        sg_image_desc desc{.pixel_format = pick_.any_of(formats_)};
        const sg_pixelformat_info info = sg_query_pixelformat(desc.pixel_format);
        desc.type = pick_.any_of(Choices<sg_image_type>{SG_IMAGETYPE_2D, SG_IMAGETYPE_ARRAY, SG_IMAGETYPE_CUBE,
                                                        info.depth ? SG_IMAGETYPE_2D : SG_IMAGETYPE_3D});
        desc.width = 4 + pick_.below(20);
        desc.height = desc.type == SG_IMAGETYPE_CUBE ? desc.width : 1 + pick_.below(20);
        desc.num_slices = desc.type == SG_IMAGETYPE_2D || desc.type == SG_IMAGETYPE_CUBE ? 0 : 1 + pick_.below(5);
        desc.num_mipmaps = 1 + pick_.below(3);
        if (info.depth || (info.render && pick_.one_in(3))) {
            (info.depth ? desc.usage.depth_stencil_attachment : desc.usage.color_attachment) = true;
            desc.sample_count = info.msaa && desc.type == SG_IMAGETYPE_2D && pick_.one_in(2) ? 4 : 1;
            desc.num_mipmaps = desc.sample_count > 1 ? 1 : desc.num_mipmaps;
        } else {
            (info.compressed || pick_.one_in(2) ? desc.usage.write_unsealed : desc.usage.dynamic_update) = true;
        }
        sg_image image{};
        observe("sg_make_image", [&] { image = sg_make_image(desc); }); // A device may lack the combination.
        return image;
    }

    sg_buffer buffer() { return pick_.one_in(40) ? sg_buffer{uint32_t(pick_.below(3) << 20)} : pick_.any_of(buffers_); }
    sg_image image() { return pick_.one_in(40) ? sg_image{uint32_t(pick_.below(3) << 20)} : pick_.any_of(images_); }

    void update_buffer() {
        const sg_buffer target = buffer();
        const sg_range data = pick_.memory(sg_query_buffer_size(target));
        observe("sg_update_buffer", [&] { sg_update_buffer(target, pick_.or_null(data)); });
    }

    void append_buffer() {
        const sg_buffer target = buffer();
        const sg_range data = pick_.memory(sg_query_buffer_size(target) / 3);
        observe("sg_append_buffer", [&] { sg_append_buffer(target, pick_.or_null(data)); });
    }

    void update_image() {
        const sg_image target = image();
        const sg_image_desc desc = sg_query_image_desc(target);
        sg_image_data data{};
        for (int mip = 0; mip < desc.num_mipmaps; mip++) {
            const int slices = desc.num_slices >> (desc.type == SG_IMAGETYPE_3D ? mip : 0);
            const Pitches pitches({target, false, mip, 0, 0, 0, desc.width >> mip, desc.height >> mip, slices});
            data.mip_levels[mip] = pick_.memory(pitches.all);
        }
        observe("sg_update_image", [&] { sg_update_image(target, pick_.or_null(data)); });
    }

    void write_buffer_unsealed() {
        const sgx_buffer_region to = pick_.region_of(buffer());
        const sg_write_buffer_desc desc{
            .src = {pick_.memory(to.size), pick_.spoiled(size_t{0})}, .dst = {to.buffer, to.offset}, .size = to.size};
        observe("sg_write_buffer_unsealed", [&] { sg_write_buffer_unsealed(pick_.or_null(desc)); });
    }

    void write_image_unsealed() {
        const sgx_image_region to = pick_.region_of(image());
        const Pitches pitches(to);
        const sg_write_image_desc desc{.src = {pick_.memory(pitches.all), pick_.spoiled(size_t{0}),
                                               pick_.spoiled(int(pitches.row)), pick_.spoiled(int(pitches.slice))},
                                       .dst = {to.image, to.mip_level, to.x, to.y, to.slice},
                                       .size = {to.width, to.height, to.num_slices}};
        observe("sg_write_image_unsealed", [&] { sg_write_image_unsealed(pick_.or_null(desc)); });
    }

    void seal() {
        observe("sg_seal_*", [&] { pick_.one_in(3) ? sg_seal_buffer(buffer()) : sg_seal_image(image()); });
    }

    void write_buffer() {
        const sgx_buffer_region to = pick_.region_of(buffer());
        const sg_range data = pick_.memory(to.size);
        judge("sgx_write_buffer", [&] { return sgx_write_buffer(pick_.or_null(to), pick_.or_null(data)); });
    }

    void write_image() {
        const sgx_image_region to = pick_.region_of(image());
        const Pitches pitches(to);
        const sgx_image_source from{pick_.memory(pitches.all), pick_.spoiled(pitches.row), pick_.spoiled(size_t{0})};
        judge("sgx_write_image", [&] { return sgx_write_image(pick_.or_null(to), pick_.or_null(from)); });
    }

    void copy_buffer() {
        const sgx_buffer_region from = pick_.region_of(buffer());
        sgx_buffer_region to = pick_.region_of(buffer());
        to.size = pick_.spoiled(from.size);
        judge("sgx_copy_buffer", [&] { return sgx_copy_buffer(pick_.or_null(to), pick_.or_null(from)); });
    }

    void copy_pixels() {
        const sgx_image_region box = pick_.region_of(image());
        sgx_buffer_region bytes = pick_.region_of(buffer());
        bytes.size = pick_.spoiled(size_t{0});
        if (pick_.one_in(2)) {
            judge("sgx_copy_buffer_to_image",
                  [&] { return sgx_copy_buffer_to_image(pick_.or_null(box), pick_.or_null(bytes)); });
        } else {
            judge("sgx_copy_image_to_buffer",
                  [&] { return sgx_copy_image_to_buffer(pick_.or_null(bytes), pick_.or_null(box)); });
        }
    }

    void copy_image() {
        const sgx_image_region from = pick_.region_of(image());
        sgx_image_region to = pick_.region_of(image());
        for (int tries = 0; tries < 4 && pick_.format_of(to.image) != pick_.format_of(from.image); tries++) {
            to = pick_.region_of(image());
        }
        to.width = to.height = to.num_slices = pick_.spoiled(0);
        judge("sgx_copy_image", [&] { return sgx_copy_image(pick_.or_null(to), pick_.or_null(from)); });
    }

    void blit() {
        const sgx_image_region from = pick_.region_of(image()), to = pick_.region_of(image());
        const auto filter = static_cast<sg_filter>(pick_.below(5));
        judge("sgx_blit", [&] { return sgx_blit(pick_.or_null(to), pick_.or_null(from), filter); });
    }

    void generate_mipmaps() {
        judge("sgx_generate_mipmaps", [&] { return sgx_generate_mipmaps(image()); });
    }

    void read() {
        const sgx_buffer_region bytes = pick_.region_of(buffer());
        const sgx_image_region box = pick_.region_of(image());
        const bool of_image = pick_.one_in(2);
        const sg_range to = pick_.memory(of_image ? Pitches(box).all : bytes.size);
        void* pointer = const_cast<void*>(to.ptr);
        if (of_image) {
            judge("sgx_read_image", [&] { return sgx_read_image(pick_.or_null(box), pointer, to.size); });
        } else {
            judge("sgx_read_buffer", [&] { return sgx_read_buffer(pick_.or_null(bytes), pointer, to.size); });
        }
    }

    void start_readback() {
        sgx_readback_desc desc{};
        const int sources = pick_.one_in(10) ? pick_.below(4) : 1 + pick_.below(2);
        desc.buffer = sources & 1 ? pick_.region_of(buffer()) : desc.buffer;
        desc.image = sources & 2 ? pick_.region_of(image()) : desc.image;
        if (pick_.one_in(2)) {
            desc.callback = [](sg_range data, void*) {
                const auto* first = static_cast<const uint8_t*>(data.ptr);
                EXPECT_FALSE(Bytes(first, first + data.size).empty());
            };
        }
        judge("sgx_start_readback",
              [&] { return readbacks_.emplace_back(sgx_start_readback(pick_.or_null(desc))).id; });
    }

    void end_readback() {
        const sgx_readback readback = pick_.any_of(readbacks_);
        const sg_range to = pick_.memory(size_t(pick_.below(400)));
        if (pick_.one_in(4)) {
            sgx_cancel_readback(readback);
        }
        observe("sgx_poll_readback", [&] { sgx_poll_readback(readback, const_cast<void*>(to.ptr), to.size); });
    }

    // Some are left as dead handles for a while.
    void replace_resource() {
        if (place_ == Place::native) {
            return;
        }
        sg_buffer& old_buffer = buffers_[size_t(pick_.below(kResources))];
        sg_image& old_image = images_[size_t(pick_.below(kResources))];
        sg_destroy_buffer(old_buffer);
        sg_destroy_image(old_image);
        if (!pick_.one_in(6)) {
            old_buffer = make_some_buffer();
            old_image = make_some_image();
        }
    }

    void begin_offscreen_pass() {
        const sg_image target = pick_.any_of(images_);
        if (!sg_query_image_usage(target).color_attachment) {
            sg_begin_pass({.compute = true});
            return;
        }
        const sg_view view = color_view(target);
        sg_begin_pass({.attachments = {.colors = {view}}});
        view_ = view;
    }

    void enter() {
        if (place_ != Place::outside) {
            return;
        }
        place_ = pick_.one_in(4) ? Place::native : Place::pass;
        if (place_ == Place::native) {
            const sgx_native_desc desc{.uses = {{.buffer = buffer()}, {.image = image()}}};
            observe("sgx_begin_native", [&] { sgx_begin_native(desc); });
        } else if (!acquired_ && pick_.one_in(2)) {
            sg_begin_pass({.swapchain = window_.acquire()});
            acquired_ = true;
        } else {
            begin_offscreen_pass();
        }
    }

    void leave() {
        if (place_ != Place::outside) {
            place_ == Place::native ? sgx_end_native() : sg_end_pass();
        }
        sg_destroy_view(std::exchange(view_, {}));
        place_ = Place::outside;
    }

    void commit() {
        if (place_ != Place::outside) {
            return;
        }
        sg_commit();
        if (std::exchange(acquired_, false)) {
            window_.present();
        }
    }

    using S = Session;
    static constexpr void (Session::*kSteps[])() = {
        &S::update_buffer,
        &S::append_buffer,
        &S::update_image,
        &S::write_buffer_unsealed,
        &S::write_image_unsealed,
        &S::seal,
        &S::write_buffer,
        &S::write_image,
        &S::write_image,
        &S::write_image,
        &S::copy_buffer,
        &S::copy_pixels,
        &S::copy_pixels,
        &S::copy_image,
        &S::copy_image,
        &S::blit,
        &S::blit,
        &S::read,
        &S::generate_mipmaps,
        &S::start_readback,
        &S::end_readback,
        &S::replace_resource,
        &S::enter,
        &S::leave,
        &S::leave,
        &S::leave,
        &S::commit,
    };

    Arguments pick_;
    Tally& tally_;
    std::vector<sg_pixel_format> formats_; // Few, so that images often agree.
    std::vector<sg_buffer> buffers_;
    std::vector<sg_image> images_;
    std::vector<sgx_readback> readbacks_{sgx_readback{}};
    FakeWindow window_{TestDevice::shared(), {.width = 16, .height = 16}};
    bool acquired_ = false;
    Place place_ = Place::outside;
    sg_view view_{};
};

using RandomTransfers = GfxTest;

TEST_F(RandomTransfers, KeepTheLayerSilent) {
    uint32_t first = 0, last = 23;
    const char* seeds = std::getenv("SAKER_MISUSE_SEEDS");
    ASSERT_TRUE(!seeds || std::sscanf(seeds, "%9u-%9u", &first, &last) == 2);
    Tally tally;
    for (uint32_t seed = first; seed <= last && !HasFailure(); seed++) {
        SCOPED_TRACE(testing::Message() << "SAKER_MISUSE_SEEDS=" << seed << "-" << seed);
        start({.vulkan = {.copy_staging_buffer_size = seed % 2 ? 1024 : 0}});
        Session(seed, tally).run();
    }
    tally.erase("sg_make_image");
    for (const auto& [name, outcomes] : seeds ? Tally{} : tally) {
        EXPECT_GT(outcomes.accepted, 0) << name;
        EXPECT_GT(outcomes.refused, 0) << name;
    }
}

} // namespace
} // namespace support

// Calls writes, copies and reads with random arguments, many of them invalid, inside and outside passes. The validation
// layer must report nothing, and a call that returns failure must have logged the reason. Each source and destination
// in host memory is a heap block of exactly its stated size, so AddressSanitizer catches any overrun.
//
// SAKER_MISUSE_SEEDS=FIRST-LAST replaces the default seeds.
#include "gfx/staging/random_arguments.h"
#include "support/fake_window.h"
#include "support/fixture.h"

#include <gmock/gmock.h>

#include <climits>
#include <map>

namespace support {
namespace {

constexpr int kCallsPerSeed = 600;
constexpr size_t kResources = 10; // The number of buffers, and also of images.

struct Outcomes {
    int accepted = 0;
    int refused = 0;
};
using Tally = std::map<std::string, Outcomes>;

// The size in bytes of one row, one slice and the whole of a region. An invalid extent is clamped first.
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

// The calls of one seed, with the resources that they use.
class RandomCalls {
public:
    RandomCalls(uint32_t seed, Tally& tally) : pick_(seed), tally_(tally) {}

    void run() {
        formats_ = {SG_PIXELFORMAT_RGBA8, random_sampled_format(), random_sampled_format()};
        for (size_t i = 0; i < kResources; i++) {
            buffers_.push_back(make_random_buffer());
            images_.push_back(make_random_image());
        }
        for (int call = 0; call < kCallsPerSeed && !testing::Test::HasFailure(); call++) {
            (this->*pick_.any_of(kSteps))();
        }
        end_scope();
        commit();
        std::for_each(readbacks_.begin(), readbacks_.end(), sgx_cancel_readback);
        std::for_each(buffers_.begin(), buffers_.end(), sg_destroy_buffer);
        std::for_each(images_.begin(), images_.end(), sg_destroy_image);
    }

private:
    enum class Scope { outside, pass, native };

    // Runs a call and counts it as refused if it logs. No call may cause a validation message, lose the device or fail
    // to allocate.
    Logged run_and_tally(const char* name, const std::function<void()>& call) {
        Logged logged = capture_log(call);
        for (const sg_log_item item : logged.items) {
            EXPECT_THAT(item, testing::Not(testing::AnyOf(SGX_LOGITEM_VULKAN_DEBUG_VALIDATION, SGX_LOGITEM_DEVICE_LOST,
                                                          SG_LOGITEM_MALLOC_FAILED)))
                << name << ": " << logged.text;
        }
        if (logged.items.empty()) {
            tally_[name].accepted++;
        } else {
            tally_[name].refused++;
        }
        return logged;
    }

    // Runs a call that returns whether it succeeded. It must log if and only if it fails.
    void run_and_check_result(const char* name, const std::function<bool()>& call) {
        bool succeeded = false;
        const Logged logged = run_and_tally(name, [&] { succeeded = call(); });
        EXPECT_EQ(succeeded, logged.items.empty()) << name << ": " << logged.text;
    }

    sg_pixel_format random_sampled_format() {
        for (;;) {
            const auto format =
                sg_pixel_format(SG_PIXELFORMAT_R8 + pick_.below(_SG_PIXELFORMAT_NUM - SG_PIXELFORMAT_R8));
            if (sg_query_pixelformat(format).sample) {
                return pick_.one_in(8) ? SG_PIXELFORMAT_DEPTH_STENCIL : format;
            }
        }
    }

    sg_buffer make_random_buffer() {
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

    sg_image make_random_image() {
        sg_image_desc desc{.pixel_format = pick_.any_of(formats_)};
        const sg_pixelformat_info info = sg_query_pixelformat(desc.pixel_format);
        desc.type = pick_.any_of(Choices<sg_image_type>{SG_IMAGETYPE_2D, SG_IMAGETYPE_ARRAY, SG_IMAGETYPE_CUBE,
                                                        info.depth ? SG_IMAGETYPE_2D : SG_IMAGETYPE_3D});
        desc.width = 4 + pick_.below(20);
        desc.height = desc.type == SG_IMAGETYPE_CUBE ? desc.width : 1 + pick_.below(20);
        desc.num_slices = desc.type == SG_IMAGETYPE_2D || desc.type == SG_IMAGETYPE_CUBE ? 0 : 1 + pick_.below(5);
        desc.num_mipmaps = 1 + pick_.below(3);
        if (info.depth || (info.render && pick_.one_in(3))) {
            desc.usage.depth_stencil_attachment = info.depth;
            desc.usage.color_attachment = !info.depth;
            desc.sample_count = info.msaa && desc.type == SG_IMAGETYPE_2D && pick_.one_in(2) ? 4 : 1;
            desc.num_mipmaps = desc.sample_count > 1 ? 1 : desc.num_mipmaps;
        } else {
            desc.usage.write_unsealed = info.compressed || pick_.one_in(2);
            desc.usage.dynamic_update = !desc.usage.write_unsealed;
        }
        sg_image image{};
        run_and_tally("sg_make_image", [&] { image = sg_make_image(desc); }); // The device may not support the desc.
        return image;
    }

    // These usually return one of the seed's resources, and occasionally an invalid handle.
    sg_buffer buffer() { return pick_.one_in(40) ? sg_buffer{uint32_t(pick_.below(3) << 20)} : pick_.any_of(buffers_); }
    sg_image image() { return pick_.one_in(40) ? sg_image{uint32_t(pick_.below(3) << 20)} : pick_.any_of(images_); }

    void update_buffer() {
        const sg_buffer target = buffer();
        const sg_range data = pick_.host_memory(sg_query_buffer_size(target));
        run_and_tally("sg_update_buffer", [&] { sg_update_buffer(target, pick_.maybe_null(data)); });
    }

    void append_buffer() {
        const sg_buffer target = buffer();
        const sg_range data = pick_.host_memory(sg_query_buffer_size(target) / 3);
        run_and_tally("sg_append_buffer", [&] { sg_append_buffer(target, pick_.maybe_null(data)); });
    }

    void update_image() {
        const sg_image target = image();
        const sg_image_desc desc = sg_query_image_desc(target);
        sg_image_data data{};
        for (int mip = 0; mip < desc.num_mipmaps; mip++) {
            const int slices = desc.num_slices >> (desc.type == SG_IMAGETYPE_3D ? mip : 0);
            const Pitches pitches({.image = target,
                                   .mip_level = mip,
                                   .width = desc.width >> mip,
                                   .height = desc.height >> mip,
                                   .num_slices = slices});
            data.mip_levels[mip] = pick_.host_memory(pitches.all);
        }
        run_and_tally("sg_update_image", [&] { sg_update_image(target, pick_.maybe_null(data)); });
    }

    void write_buffer_unsealed() {
        const sgx_buffer_region to = pick_.region_of(buffer());
        const sg_write_buffer_desc desc{.src = {pick_.host_memory(to.size), pick_.maybe_corrupt(size_t{0})},
                                        .dst = {to.buffer, to.offset},
                                        .size = to.size};
        run_and_tally("sg_write_buffer_unsealed", [&] { sg_write_buffer_unsealed(pick_.maybe_null(desc)); });
    }

    void write_image_unsealed() {
        const sgx_image_region to = pick_.region_of(image());
        const Pitches pitches(to);
        const sg_write_image_desc desc{.src = {pick_.host_memory(pitches.all), pick_.maybe_corrupt(size_t{0}),
                                               pick_.maybe_corrupt(int(pitches.row)),
                                               pick_.maybe_corrupt(int(pitches.slice))},
                                       .dst = {to.image, to.mip_level, to.x, to.y, to.slice},
                                       .size = {to.width, to.height, to.num_slices}};
        run_and_tally("sg_write_image_unsealed", [&] { sg_write_image_unsealed(pick_.maybe_null(desc)); });
    }

    void seal() {
        run_and_tally("sg_seal_*", [&] {
            if (pick_.one_in(3)) {
                sg_seal_buffer(buffer());
            } else {
                sg_seal_image(image());
            }
        });
    }

    void write_buffer() {
        const sgx_buffer_region to = pick_.region_of(buffer());
        const sg_range data = pick_.host_memory(to.size);
        run_and_check_result("sgx_write_buffer",
                             [&] { return sgx_write_buffer(pick_.maybe_null(to), pick_.maybe_null(data)); });
    }

    void write_image() {
        const sgx_image_region to = pick_.region_of(image());
        const Pitches pitches(to);
        const sgx_image_source from{pick_.host_memory(pitches.all), pick_.maybe_corrupt(pitches.row),
                                    pick_.maybe_corrupt(size_t{0})};
        run_and_check_result("sgx_write_image",
                             [&] { return sgx_write_image(pick_.maybe_null(to), pick_.maybe_null(from)); });
    }

    void copy_buffer() {
        const sgx_buffer_region from = pick_.region_of(buffer());
        sgx_buffer_region to = pick_.region_of(buffer());
        to.size = pick_.maybe_corrupt(from.size);
        run_and_check_result("sgx_copy_buffer",
                             [&] { return sgx_copy_buffer(pick_.maybe_null(to), pick_.maybe_null(from)); });
    }

    void copy_between_buffer_and_image() {
        const sgx_image_region box = pick_.region_of(image());
        sgx_buffer_region bytes = pick_.region_of(buffer());
        bytes.size = pick_.maybe_corrupt(size_t{0});
        if (pick_.one_in(2)) {
            run_and_check_result("sgx_copy_buffer_to_image", [&] {
                return sgx_copy_buffer_to_image(pick_.maybe_null(box), pick_.maybe_null(bytes));
            });
        } else {
            run_and_check_result("sgx_copy_image_to_buffer", [&] {
                return sgx_copy_image_to_buffer(pick_.maybe_null(bytes), pick_.maybe_null(box));
            });
        }
    }

    void copy_image() {
        const sgx_image_region from = pick_.region_of(image());
        sgx_image_region to = pick_.region_of(image());
        for (int tries = 0; tries < 4 && pick_.format_of(to.image) != pick_.format_of(from.image); tries++) {
            to = pick_.region_of(image());
        }
        to.width = pick_.maybe_corrupt(0);
        to.height = to.width;
        to.num_slices = to.width;
        run_and_check_result("sgx_copy_image",
                             [&] { return sgx_copy_image(pick_.maybe_null(to), pick_.maybe_null(from)); });
    }

    void blit() {
        const sgx_image_region from = pick_.region_of(image()), to = pick_.region_of(image());
        const auto filter = static_cast<sg_filter>(pick_.below(5));
        run_and_check_result("sgx_blit",
                             [&] { return sgx_blit(pick_.maybe_null(to), pick_.maybe_null(from), filter); });
    }

    void generate_mipmaps() {
        run_and_check_result("sgx_generate_mipmaps", [&] { return sgx_generate_mipmaps(image()); });
    }

    void read() {
        const sgx_buffer_region bytes = pick_.region_of(buffer());
        const sgx_image_region box = pick_.region_of(image());
        const bool of_image = pick_.one_in(2);
        const sg_range to = pick_.host_memory(of_image ? Pitches(box).all : bytes.size);
        void* pointer = const_cast<void*>(to.ptr);
        if (of_image) {
            run_and_check_result("sgx_read_image",
                                 [&] { return sgx_read_image(pick_.maybe_null(box), pointer, to.size); });
        } else {
            run_and_check_result("sgx_read_buffer",
                                 [&] { return sgx_read_buffer(pick_.maybe_null(bytes), pointer, to.size); });
        }
    }

    void start_readback() {
        sgx_readback_desc desc{};
        const int sources = pick_.one_in(10) ? pick_.below(4) : 1 + pick_.below(2);
        if (sources & 1) {
            desc.buffer = pick_.region_of(buffer());
        }
        if (sources & 2) {
            desc.image = pick_.region_of(image());
        }
        if (pick_.one_in(2)) {
            desc.callback = [](sg_range data, void*) {
                const auto* first = static_cast<const uint8_t*>(data.ptr);
                EXPECT_FALSE(Bytes(first, first + data.size).empty());
            };
        }
        run_and_check_result("sgx_start_readback",
                             [&] { return readbacks_.emplace_back(sgx_start_readback(pick_.maybe_null(desc))).id; });
    }

    void end_readback() {
        const sgx_readback readback = pick_.any_of(readbacks_);
        const sg_range to = pick_.host_memory(size_t(pick_.below(400)));
        if (pick_.one_in(4)) {
            sgx_cancel_readback(readback);
        }
        run_and_tally("sgx_poll_readback", [&] { sgx_poll_readback(readback, const_cast<void*>(to.ptr), to.size); });
    }

    // Destroys a buffer and an image. Usually it replaces them, and sometimes it leaves the stale handles in use.
    void replace_resource() {
        if (scope_ == Scope::native) {
            return;
        }
        sg_buffer& old_buffer = buffers_[size_t(pick_.below(kResources))];
        sg_image& old_image = images_[size_t(pick_.below(kResources))];
        sg_destroy_buffer(old_buffer);
        sg_destroy_image(old_image);
        if (!pick_.one_in(6)) {
            old_buffer = make_random_buffer();
            old_image = make_random_image();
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

    // Begins a pass or a block of native commands, unless one is open.
    void begin_scope() {
        if (scope_ != Scope::outside) {
            return;
        }
        scope_ = pick_.one_in(4) ? Scope::native : Scope::pass;
        if (scope_ == Scope::native) {
            const sgx_native_desc desc{.uses = {{.buffer = buffer()}, {.image = image()}}};
            run_and_tally("sgx_begin_native", [&] { sgx_begin_native(desc); });
        } else if (!acquired_ && pick_.one_in(2)) {
            sg_begin_pass({.swapchain = window_.acquire()});
            acquired_ = true;
        } else {
            begin_offscreen_pass();
        }
    }

    void end_scope() {
        if (scope_ == Scope::native) {
            sgx_end_native();
        } else if (scope_ == Scope::pass) {
            sg_end_pass();
        }
        sg_destroy_view(std::exchange(view_, {}));
        scope_ = Scope::outside;
    }

    void commit() {
        if (scope_ != Scope::outside) {
            return;
        }
        sg_commit();
        if (std::exchange(acquired_, false)) {
            window_.present();
        }
    }

    using S = RandomCalls;
    // A step that is listed several times is chosen more often.
    static constexpr void (RandomCalls::*kSteps[])() = {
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
        &S::copy_between_buffer_and_image,
        &S::copy_between_buffer_and_image,
        &S::copy_image,
        &S::copy_image,
        &S::blit,
        &S::blit,
        &S::read,
        &S::generate_mipmaps,
        &S::start_readback,
        &S::end_readback,
        &S::replace_resource,
        &S::begin_scope,
        &S::end_scope,
        &S::end_scope,
        &S::end_scope,
        &S::commit,
    };

    Arguments pick_;
    Tally& tally_;
    std::vector<sg_pixel_format> formats_; // Only a few, so that two images often have the same format.
    std::vector<sg_buffer> buffers_;
    std::vector<sg_image> images_;
    std::vector<sgx_readback> readbacks_{sgx_readback{}};
    FakeWindow window_{TestDevice::shared(), {.width = 16, .height = 16}};
    bool acquired_ = false;
    Scope scope_ = Scope::outside;
    sg_view view_{};
};

using RandomTransfers = GfxTest;

TEST_F(RandomTransfers, CauseNoValidationMessageAndLogEveryFailure) {
    uint32_t first = 0, last = 23;
    const char* seeds = std::getenv("SAKER_MISUSE_SEEDS");
    ASSERT_TRUE(!seeds || std::sscanf(seeds, "%9u-%9u", &first, &last) == 2);
    Tally tally;
    for (uint32_t seed = first; seed <= last && !HasFailure(); seed++) {
        SCOPED_TRACE(testing::Message() << "SAKER_MISUSE_SEEDS=" << seed << "-" << seed);
        start({.vulkan = {.copy_staging_buffer_size = seed % 2 ? 1024 : 0}});
        RandomCalls(seed, tally).run();
    }
    // With the default seeds, each call must have been both accepted and refused, or the test proves little.
    tally.erase("sg_make_image");
    for (const auto& [name, outcomes] : seeds ? Tally{} : tally) {
        EXPECT_GT(outcomes.accepted, 0) << name;
        EXPECT_GT(outcomes.refused, 0) << name;
    }
}

} // namespace
} // namespace support

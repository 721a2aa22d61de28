// The CPU model: what each resource must hold, going only by the contracts in gfx.h.
//
// Contents that a contract leaves unspecified are kUnknown, and so is all that is computed from them.
#pragma once

#include "support/fixture.h"
#include "support/pixels.h"

#include <algorithm>
#include <array>
#include <functional>
#include <list>
#include <map>
#include <memory>
#include <random>
#include <sstream>
#include <utility>

namespace model {

using support::range_of;

using Cell = int64_t; // A byte of a buffer, an R32UI pixel, or kUnknown.
using Cells = std::vector<Cell>;
constexpr Cell kUnknown = -1;
constexpr int kWord = 4;

struct Resource {
    std::string name;
    bool unsealed = false;
    int updated_in = -1; // A frame.
    std::map<std::array<int, 5>, sg_view> views;
};

struct Buffer : Resource {
    sg_buffer handle{};
    sg_buffer_usage usage{};
    Cells bytes;
    int appended_in = -1;
    int append_position = 0;

    int size() const { return static_cast<int>(bytes.size()); }

    // Little-endian.
    Cell load(int offset, int width = kWord) const {
        Cell value = 0;
        for (int i = 0; i < width; i++) {
            if (bytes.at(offset + i) == kUnknown) {
                return kUnknown;
            }
            value |= bytes[offset + i] << 8 * i;
        }
        return value;
    }

    void store(int offset, Cell word) {
        for (int i = 0; i < kWord; i++) {
            bytes.at(offset + i) = word == kUnknown ? kUnknown : word >> 8 * i & 0xFF;
        }
    }
};

struct Mip {
    int width, height, slices;
    Cells pixels;

    int area() const { return width * height; }
};

struct Image : Resource {
    sg_image handle{};
    sg_image_type type{};
    sg_image_usage usage{};
    std::vector<Mip> mips;

    int mip_count() const { return static_cast<int>(mips.size()); }
};

// Shared, since work that was issued outlives the resource's handle.
using BufferRef = std::shared_ptr<Buffer>;
using ImageRef = std::shared_ptr<Image>;

// One slice of one mip.
struct Attachment {
    ImageRef image;
    int mip = 0, slice = 0;

    const Mip& level() const { return image->mips[mip]; }
    Cell& at(int n) const { return image->mips[mip].pixels.at(slice * level().area() + n % level().area()); }
    void fill(Cell value) const { std::fill_n(&at(0), level().area(), value); }
};

// Where an operation may run.
enum Place { kOutside = 1, kInRender = 2, kInCompute = 4, kInPass = kInRender | kInCompute, kAnywhere = 7 };

// What the sg_* calls of a pass record, or one of its encoders.
struct Lane {
    sgx_encoder encoder{};
    sg_pipeline pipeline{};
    uint32_t salt = 0;

    // They run when the pass ends, because a write inside a pass takes effect before it.
    std::vector<std::function<void()>> effects;
};

// An occlusion query.
struct Query {
    sgx_query handle{};
    std::map<uint32_t, int64_t> samples; // By gfx.h's frame index.
    uint32_t newest_seen = 0;
};

struct World;

struct Readback {
    World* world = nullptr;
    sgx_readback handle{};
    std::string source;
    Cells expected;
    bool of_image = false, calls_back = false;
    int started_in = 0; // A frame.
};

struct Pass {
    Place place = kOutside;
    Attachment target;
    bool stores = true;
    bool threaded = false;
    std::vector<Lane> lanes{1}; // The sg_* calls first.
    size_t current = 0;
    int64_t* samples = nullptr; // Of the open occlusion query.

    Lane& lane() { return lanes[current]; }
};

struct Programs;

struct World {
    World(uint32_t seed, const Programs& shared) : programs(shared), random(seed) {}

    // These avoid the standard distributions, whose results differ between libraries.
    uint32_t word() { return static_cast<uint32_t>(random()); }
    int below(int limit) { return static_cast<int>(word() % static_cast<uint32_t>(limit)); }
    int between(int low, int high) { return low + below(high - low + 1); }
    bool one_in(int n) { return below(n) == 0; }

    template <class T>
    std::vector<T> noise(size_t count) {
        std::vector<T> values(count);
        for (T& value : values) {
            value = static_cast<T>(word());
        }
        return values;
    }

    // Null if none fits.
    template <class T, class Fits>
    std::shared_ptr<T> pick(const std::vector<std::shared_ptr<T>>& from, Fits fits) {
        std::shared_ptr<T> chosen;
        int seen = 0;
        for (const auto& candidate : from) {
            if (fits(*candidate) && one_in(++seen)) {
                chosen = candidate;
            }
        }
        return chosen;
    }

    // Adds to the line of the running operation.
    template <class... Parts>
    void note(const Parts&... parts) {
        ((details << ' ' << parts), ...);
    }

    const Programs& programs;
    std::mt19937 random;
    std::vector<BufferRef> buffers;
    std::vector<ImageRef> images;
    BufferRef commands; // For indirect calls. It is not among `buffers`, since noise would make no safe command.
    // All indirect draws of a sequence have a count buffer, or none: lavapipe applies one to later draws too.
    bool counts_draws = false;
    std::list<Readback> readbacks; // Oldest first.
    std::array<Query, 3> queries;
    Pass pass;
    std::vector<std::string> discarded; // The images that a pass has not stored.
    int frame = 0;
    int resources_made = 0;
    int64_t cells_compared = 0;
    std::ostringstream details;
};

// The model reads what passes have discarded, to see that the rest of the image is kept. That gives a warning, which
// must name such an image. Any other message fails the test.
inline void allowing_reads_of_discarded(const World& world, const std::function<void()>& action) {
    const support::Logged logged = support::capture_log(action);
    std::istringstream lines(logged.text);
    for (const sg_log_item item : logged.items) {
        std::string line;
        std::getline(lines, line);
        const auto is_named = [&](const std::string& name) { return line.find('"' + name + '"') != line.npos; };
        EXPECT_TRUE(item == SGX_LOGITEM_CONTENTS_DISCARDED && std::ranges::any_of(world.discarded, is_named)) << line;
    }
}

// Views are kept, so that bindings repeat.
inline sg_view view_of(Resource& resource, const std::array<int, 5>& key, const sg_view_desc& desc) {
    sg_view& view = resource.views[key];
    view = view.id ? view : sg_make_view(desc);
    return view;
}

} // namespace model

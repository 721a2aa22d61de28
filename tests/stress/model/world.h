// The CPU model: the contents that each resource must have, derived only from the contracts in gfx.h.
//
// Contents that a contract leaves unspecified are kUnknown, as is everything computed from them. The tests compare only
// known contents.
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
    int updated_in = -1;                         // The frame of the last update.
    std::map<std::array<int, 5>, sg_view> views; // Keyed by view type and range; see view_of.
};

struct Buffer : Resource {
    sg_buffer handle{};
    sg_buffer_usage usage{};
    Cells bytes;
    int appended_in = -1;
    int append_position = 0;

    int size() const { return static_cast<int>(bytes.size()); }

    // Returns the little-endian integer of `width` bytes at `offset`.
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

// Shared pointers, because recorded work may use a resource after its handle is destroyed.
using BufferRef = std::shared_ptr<Buffer>;
using ImageRef = std::shared_ptr<Image>;

// One slice of one mip level.
struct Attachment {
    ImageRef image;
    int mip = 0, slice = 0;

    const Mip& level() const { return image->mips[mip]; }
    Cell& at(int n) const { return image->mips[mip].pixels.at(slice * level().area() + n % level().area()); }
    void fill(Cell value) const { std::fill_n(&at(0), level().area(), value); }
};

// The parts of a frame in which an operation may run, as a bit mask.
enum Scope { kOutside = 1, kInRender = 2, kInCompute = 4, kInPass = kInRender | kInCompute, kAnywhere = 7 };

// The recording state of a pass's own sg_* calls, or of one of its encoders.
struct Recorder {
    sgx_encoder encoder{};
    sg_pipeline pipeline{};
    uint32_t salt = 0;

    // The effects of the draws and dispatches on the model. They are deferred to the end of the pass, because a write
    // inside a pass takes effect before the whole pass.
    std::vector<std::function<void()>> effects;
};

// An occlusion query.
struct Query {
    sgx_query handle{};
    std::map<uint32_t, int64_t> samples; // The expected count for each frame index.
    uint32_t newest_seen = 0;
};

struct World;

struct Readback {
    World* world = nullptr;
    sgx_readback handle{};
    std::string source;
    Cells expected;
    bool of_image = false, calls_back = false;
    int started_in = 0; // The frame in which it was started.
};

struct Pass {
    Scope scope = kOutside;
    Attachment target;
    bool stores = true;
    bool threaded = false;
    std::vector<Recorder> recorders{1}; // The first is for the pass's own sg_* calls.
    size_t current = 0;
    int64_t* samples = nullptr; // The counter of the open occlusion query, or null.

    Recorder& recorder() { return recorders[current]; }
};

struct Programs;

// The state of one random sequence: the model of every resource, and the random number generator.
struct World {
    World(uint32_t seed, const Programs& shared) : programs(shared), random(seed) {}

    // The standard distributions are avoided, because their results differ between C++ libraries.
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

    // Returns a random resource that satisfies the predicate, or null if none does (reservoir sampling).
    template <class T, class Fits>
    std::shared_ptr<T> pick(const std::vector<std::shared_ptr<T>>& from, Fits predicate) {
        std::shared_ptr<T> chosen;
        int seen = 0;
        for (const auto& candidate : from) {
            if (!predicate(*candidate)) {
                continue;
            }
            seen++;
            if (one_in(seen)) {
                chosen = candidate;
            }
        }
        return chosen;
    }

    // Appends to the log line of the current operation.
    template <class... Parts>
    void log_details(const Parts&... parts) {
        ((details << ' ' << parts), ...);
    }

    const Programs& programs;
    std::mt19937 random;
    std::vector<BufferRef> buffers;
    std::vector<ImageRef> images;
    BufferRef commands; // The indirect buffer. It is not in `buffers`, since random bytes are not safe commands.
    // Either all indirect draws of a sequence have a count buffer or none has, because lavapipe keeps applying a count
    // buffer to later draws.
    bool uses_count_buffer = false;
    std::list<Readback> readbacks; // Oldest first.
    std::array<Query, 3> queries;
    Pass pass;
    std::vector<std::string> discarded; // The names of the images that a pass has not stored.
    int frame = 0;
    int resources_made = 0;
    int64_t cells_compared = 0;
    std::ostringstream details;
};

// Whether the item reports a transient resource that is used before it is written, or written after it was used. The
// sequences do both on purpose, because such calls must still take effect in order.
inline bool is_about_transient_order(sg_log_item item) {
    constexpr std::array kItems{SG_LOGITEM_VALIDATE_WRITEBUFFERTRANSIENT_WRITE_BEFORE_BIND,
                                SG_LOGITEM_VALIDATE_WRITEBUFFERTRANSIENT_WRITE_BEFORE_COPY,
                                SG_LOGITEM_VALIDATE_WRITEIMAGETRANSIENT_WRITE_BEFORE_BIND,
                                SG_LOGITEM_VALIDATE_DRAW_WRITE_BUFFER_TRANSIENT_MISSING,
                                SG_LOGITEM_VALIDATE_DRAW_WRITE_IMAGE_TRANSIENT_MISSING,
                                SG_LOGITEM_VALIDATE_DISPATCH_WRITE_BUFFER_TRANSIENT_MISSING,
                                SG_LOGITEM_VALIDATE_DISPATCH_WRITE_IMAGE_TRANSIENT_MISSING};
    return std::ranges::find(kItems, item) != kItems.end();
}

// Runs `action`, and allows only those items and the warning that an image in `world.discarded` is read. The sequences
// read such images on purpose, to check that their other subresources are kept.
inline void allowing_reads_of_discarded(const World& world, const std::function<void()>& action) {
    const support::Logged logged = support::capture_log(action);
    std::istringstream lines(logged.text);
    for (const sg_log_item item : logged.items) {
        std::string line;
        std::getline(lines, line);
        if (is_about_transient_order(item)) {
            continue;
        }
        const auto is_named = [&](const std::string& name) { return line.find('"' + name + '"') != line.npos; };
        EXPECT_TRUE(item == SGX_LOGITEM_CONTENTS_DISCARDED && std::ranges::any_of(world.discarded, is_named)) << line;
    }
}

// Returns the resource's view for `key`, and makes it on first use. Views are cached so that the same bindings recur.
inline sg_view view_of(Resource& resource, const std::array<int, 5>& key, const sg_view_desc& desc) {
    sg_view& view = resource.views[key];
    if (!view.id) {
        view = sg_make_view(desc);
    }
    return view;
}

} // namespace model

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
#include <set>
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
    int written_in = -1;                         // The frame of the last write of a region, by any means.
    int copied_in = -1;                          // The last frame in which it was the source of a copy or blit.
    int bound_in = -1;                           // The frame of the last sg_apply_bindings with it.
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
    std::vector<sg_bindings> bindings; // All that it was given, in order.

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

// Words of a buffer, or pixels of a mip level, that a dispatch accesses.
struct Claim {
    std::string resource;
    int mip = 0;
    int first = 0, end = 0;
    bool writes = false;
};

struct Pass {
    Scope scope = kOutside;
    Attachment target;
    bool stores = true;
    bool threaded = false;
    bool independent_dispatches = false;
    std::vector<Claim> claims;          // Of the dispatches so far, if they are independent.
    std::vector<Recorder> recorders{1}; // The first is for the pass's own sg_* calls.
    size_t current = 0;
    int64_t* samples = nullptr; // The counter of the open occlusion query, or null.

    Recorder& recorder() { return recorders[current]; }
};

struct Programs;

// For each log item, the ids of the resources that it has been logged for since sg_setup.
using Reported = std::map<sg_log_item, std::set<uint32_t>>;

// The state of one random sequence: the model of every resource, and the random number generator.
struct World {
    World(uint32_t seed, const Programs& shared, Reported& so_far) : programs(shared), reported(so_far), random(seed) {}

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

    // Expects the current operation to log the item. gfx.h does so once for each resource, and for 16 resources at
    // most.
    void expect_once(sg_log_item item, uint32_t id) {
        constexpr size_t kMaxResourcesPerItem = 16;
        std::set<uint32_t>& ids = reported[item];
        if (ids.size() < kMaxResourcesPerItem && !ids.contains(id)) {
            ids.insert(id);
            expected_items.push_back(item);
        }
    }

    void note_write(Resource& resource) const { resource.written_in = frame; }

    void note_copy(Resource& to, Resource& from) const {
        note_write(to);
        from.copied_in = frame;
    }

    const Programs& programs;
    Reported& reported;
    support::Items expected_items; // What the current operation must log, in order.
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

// Runs `action`, which must log exactly the items that it passes to World::expect_once. It may also warn that an image
// in `world.discarded` is read: the sequences read such images on purpose, to check that their other subresources are
// kept.
inline void run_and_check_log(World& world, const std::function<void()>& action) {
    const support::Logged logged = support::capture_log(action);
    std::istringstream lines(logged.text);
    support::Items errors;
    for (const sg_log_item item : logged.items) {
        std::string line;
        std::getline(lines, line);
        const auto is_named = [&](const std::string& name) { return line.find('"' + name + '"') != line.npos; };
        if (item == SGX_LOGITEM_CONTENTS_DISCARDED) {
            EXPECT_TRUE(std::ranges::any_of(world.discarded, is_named)) << line;
        } else {
            errors.push_back(item);
        }
    }
    EXPECT_EQ(errors, world.expected_items) << logged.text;
    world.expected_items.clear();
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

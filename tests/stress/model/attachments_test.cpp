// Random passes on float targets, with depth tests, blending and resolves, compared with a CPU model.
//
// Colours are small multiples of 1/4 and depths are multiples of 1/32, so that no result depends on rounding.
#include "gfx/rendering/scene.h"
#include "stress/model/seeds.h"

#include <cmath>
#include <map>
#include <memory>
#include <random>
#include <sstream>

namespace model::attachments {
namespace {

using namespace scene;

constexpr int kSide = 4; // One unit of a Quad is then one pixel.
constexpr int kHalfColumns = 2 * kSide;
constexpr float kTolerance = 0.01f;
constexpr uint32_t kSeedsPerSetup = 25;
constexpr int kStepsPerSequence = 30;

struct Format {
    sg_pixel_format format;
    int channels;
    int bits;
};

// Each setup of gfx.h uses only two of these, which limits the number of pipelines that it compiles.
constexpr std::array<Format, 4> kColorFormats{{{.format = SG_PIXELFORMAT_RGBA16F, .channels = 4, .bits = 16},
                                               {.format = SG_PIXELFORMAT_R32F, .channels = 1, .bits = 32},
                                               {.format = SG_PIXELFORMAT_RGBA32F, .channels = 4, .bits = 32},
                                               {.format = SG_PIXELFORMAT_RG16F, .channels = 2, .bits = 16}}};
constexpr std::array<Format, 2> kDepthFormats{{{.format = SG_PIXELFORMAT_DEPTH, .channels = 1, .bits = 32},
                                               {.format = SG_PIXELFORMAT_DEPTH_STENCIL, .channels = 1, .bits = 32}}};

enum class Role { color, depth, resolve };

// The model of an image. Two of Vulkan's four standard sample locations are in the left half of a pixel and two in the
// right, so the model keeps one value for each half.
struct Image {
    Role role;
    Format format;
    int samples;
    sg_image handle{};
    sg_view attachment{};
    sg_view texture{};
    bool defined = false;
    std::array<Vec4, size_t{kHalfColumns} * kSide> halves{};

    Vec4& half(int column, int row) { return halves.at(row * kHalfColumns + column); }

    // A shader reads the channels that the format lacks as (0, 0, 0, 1).
    Vec4 as_read_by_shader(Vec4 value) const {
        for (int i = format.channels; i < 4; i++) {
            value[i] = i == 3 ? 1 : 0;
        }
        return value;
    }
};

enum class DrawStyle {
    cover,  // Replaces colour and depth.
    nearer, // Replaces colour and depth where its depth is less.
    add,    // Adds its colour where its depth is greater, and writes no depth.
    sample  // Replaces red with that of one texel of another image.
};

float from_half(uint16_t bits) {
    const int exponent = bits >> 10 & 31, fraction = bits & 1023;
    const float size =
        std::ldexp(static_cast<float>(exponent ? 1024 + fraction : fraction), std::max(exponent, 1) - 25);
    return bits >> 15 ? -size : size;
}

// Creates pipelines on demand and caches them.
class Pipelines {
public:
    sg_pipeline get(const Image& color, const Image* depth, DrawStyle style) {
        const sg_pixel_format depth_format = depth ? depth->format.format : SG_PIXELFORMAT_NONE;
        sg_pipeline& pipeline = cache_[{color.format.format, depth_format, color.samples, style}];
        if (pipeline.id) {
            return pipeline;
        }
        sg_pipeline_desc desc{.depth = {.pixel_format = depth_format},
                              .colors = {{.pixel_format = color.format.format}},
                              .sample_count = color.samples};
        if (depth && style != DrawStyle::sample) {
            desc.depth.write_enabled = style != DrawStyle::add;
            desc.depth.compare = style == DrawStyle::nearer ? SG_COMPAREFUNC_LESS
                                 : style == DrawStyle::add  ? SG_COMPAREFUNC_GREATER
                                                            : SG_COMPAREFUNC_ALWAYS;
        }
        if (style == DrawStyle::add) {
            desc.colors[0].blend = {
                .enabled = true, .dst_factor_rgb = SG_BLENDFACTOR_ONE, .dst_factor_alpha = SG_BLENDFACTOR_ONE};
        }
        desc.colors[0].write_mask = style == DrawStyle::sample ? SG_COLORMASK_R : SG_COLORMASK_RGBA;
        pipeline = make_pipeline(style == DrawStyle::sample ? probe_unfiltered_shader_desc : fill_shader_desc, desc);
        return pipeline;
    }

    const sg_sampler nearest = sg_make_sampler(sg_sampler_desc{});

private:
    std::map<std::tuple<sg_pixel_format, sg_pixel_format, int, DrawStyle>, sg_pipeline> cache_;
};

// How often each operation has run, by name.
using Totals = std::map<std::string, int>;

// The random operations of one seed.
class Sequence {
public:
    Sequence(uint32_t seed, Pipelines& pipelines, Totals& totals)
        : random_(seed), pipelines_(pipelines), totals_(totals) {
        for (size_t i = 0; i < 2; i++) {
            const Format color = kColorFormats.at((size_t{seed} / kSeedsPerSetup * 2 + i) % kColorFormats.size());
            for (const int samples : {1, 4}) {
                images_.push_back({.role = Role::color, .format = color, .samples = samples});
                images_.push_back({.role = Role::depth, .format = kDepthFormats.at(i), .samples = samples});
            }
            images_.push_back({.role = Role::resolve, .format = color, .samples = 1});
            images_.push_back({.role = Role::depth, .format = kDepthFormats.at(i), .samples = 1});
        }
    }

    // Runs the operations, stopping at the first failure. Returns a log with one line per operation.
    std::string run() {
        for (Image& image : images_) {
            create(image);
        }
        for (int step = 0; step < kStepsPerSequence && !testing::Test::HasFailure(); step++) {
            perform_one();
        }
        for (Image& image : images_) {
            if (is_readable(image)) {
                check(image);
            }
            destroy(image);
        }
        sg_commit();
        return log_.str();
    }

private:
    // The standard distributions are avoided, because their results differ between C++ libraries.
    int below(int limit) { return static_cast<int>(random_() % static_cast<uint32_t>(limit)); }
    bool one_in(int n) { return below(n) == 0; }

    Vec4 random_color() {
        Vec4 color;
        for (float& channel : color) {
            channel = static_cast<float>(below(13) - 4) / 4;
        }
        return color;
    }

    // Returns a random image that satisfies the predicate, or null if none does (reservoir sampling).
    Image* pick(const std::function<bool(const Image&)>& predicate) {
        Image* chosen = nullptr;
        int seen = 0;
        for (Image& image : images_) {
            if (!predicate(image)) {
                continue;
            }
            seen++;
            if (one_in(seen)) {
                chosen = &image;
            }
        }
        return chosen;
    }

    void log_operation(const char* operation, const Image& image) {
        totals_[operation]++;
        log_ << operation << " image " << &image - images_.data() << "\n";
    }

    static bool is_readable(const Image& image) { return image.defined && image.samples == 1; }

    static void create(Image& image) {
        image.handle = sg_make_image({.usage = {.color_attachment = image.role == Role::color,
                                                .resolve_attachment = image.role == Role::resolve,
                                                .depth_stencil_attachment = image.role == Role::depth},
                                      .width = kSide,
                                      .height = kSide,
                                      .pixel_format = image.format.format,
                                      .sample_count = image.samples});
        image.attachment = image.role == Role::color   ? color_view(image.handle)
                           : image.role == Role::depth ? depth_view(image.handle)
                                                       : resolve_view(image.handle);
        image.texture = image.samples == 1 ? texture_view(image.handle) : sg_view{};
        image.defined = false;
    }

    static void destroy(const Image& image) {
        sg_destroy_view(image.texture);
        sg_destroy_view(image.attachment);
        sg_destroy_image(image.handle);
    }

    void perform_one() {
        const int roll = below(20);
        Image* const readable = pick(is_readable);
        if (roll < 12 || !readable) {
            render_pass();
        } else if (roll < 15) {
            log_ << "commit\n";
            sg_commit();
        } else if (roll < 18) {
            copy_from(*readable);
        } else if (roll < 19) {
            check(*readable);
        } else {
            log_operation("replace", *readable);
            destroy(*readable);
            create(*readable);
        }
    }

    void copy_from(const Image& source) {
        Image* const destination = pick([&](const Image& image) {
            return &image != &source && image.samples == 1 && image.format.format == source.format.format;
        });
        log_operation(source.role == Role::depth ? "copy depth to" : "copy colour to", *destination);
        EXPECT_TRUE(sgx_copy_image({destination->handle}, {source.handle}));
        destination->halves = source.halves;
        destination->defined = true;
    }

    // Chooses a load action and applies it to the model. LOAD is chosen only for defined contents. After DONTCARE,
    // render_pass() first draws over the whole attachment.
    sg_load_action choose_load(Image& image, const Vec4& clear_value) {
        if (image.defined && !one_in(4)) {
            log_operation(image.role == Role::depth ? "load depth" : "load colour", image);
            return SG_LOADACTION_LOAD;
        }
        const bool clears = !one_in(4);
        log_operation(clears ? "clear" : "ignore", image);
        image.halves.fill(image.as_read_by_shader(clear_value));
        return clears ? SG_LOADACTION_CLEAR : SG_LOADACTION_DONTCARE;
    }

    sg_store_action choose_store(Image& image) {
        image.defined = !one_in(5);
        log_operation(image.defined ? "store" : "discard", image);
        return image.defined ? SG_STOREACTION_STORE : SG_STOREACTION_DONTCARE;
    }

    void render_pass() {
        Image& color = *pick([](const Image& image) { return image.role == Role::color; });
        Image* const depth = one_in(4) ? nullptr : pick([&](const Image& image) {
            return image.role == Role::depth && image.samples == color.samples;
        });
        Image* const resolved = color.samples == 1 || one_in(4) ? nullptr : pick([&](const Image& image) {
            return image.role == Role::resolve && image.format.format == color.format.format;
        });

        sg_pass pass{.attachments = {.colors = {color.attachment}}};
        const Vec4 background = random_color();
        sg_color_attachment_action& action = pass.action.colors[0];
        action.load_action = choose_load(color, background);
        action.store_action = choose_store(color);
        action.clear_value = {background[0], background[1], background[2], background[3]};
        if (depth) {
            pass.attachments.depth_stencil = depth->attachment;
            pass.action.depth.clear_value = static_cast<float>(below(17)) / 16;
            pass.action.depth.load_action = choose_load(*depth, {pass.action.depth.clear_value});
            pass.action.depth.store_action = choose_store(*depth);
        }
        if (resolved) {
            pass.attachments.resolves[0] = resolved->attachment;
        }

        sg_begin_pass(pass);
        if (action.load_action == SG_LOADACTION_DONTCARE || pass.action.depth.load_action == SG_LOADACTION_DONTCARE) {
            draw(color, depth, DrawStyle::cover, {.z = 15.0f / 32}, nullptr);
        }
        for (int draws = below(5); draws > 0; draws--) {
            Image* const source = one_in(3) ? pick([&](const Image& image) {
                return is_readable(image) && &image != &color && &image != depth && &image != resolved;
            })
                                            : nullptr;
            const DrawStyle style = source ? DrawStyle::sample : one_in(2) ? DrawStyle::nearer : DrawStyle::add;
            draw(color, depth, style, random_quad(color.samples), source);
        }
        sg_end_pass();
        if (resolved) {
            resolve(color, *resolved);
        }
    }

    // Returns a random quad. With four samples, its edges may be in the middle of a pixel. Its depth is an odd multiple
    // of 1/32, so it never equals a cleared depth.
    Quad random_quad(int samples) {
        const int steps = samples == 1 ? kSide : kHalfColumns;
        const float step = static_cast<float>(kSide) / static_cast<float>(steps);
        const int left = below(steps), right = left + 1 + below(steps - left);
        const int top = below(kSide), bottom = top + 1 + below(kSide - top);
        return {.left = static_cast<float>(left) * step,
                .top = static_cast<float>(top),
                .right = static_cast<float>(right) * step,
                .bottom = static_cast<float>(bottom),
                .z = static_cast<float>(2 * below(16) + 1) / 32};
    }

    void draw(Image& color, Image* depth, DrawStyle style, const Quad& quad, Image* source) {
        sg_apply_pipeline(pipelines_.get(color, depth, style));
        Vec4 value = random_color();
        if (source) {
            log_operation(source->role == Role::depth ? "sample depth" : "sample colour", *source);
            const int x = below(kSide), y = below(kSide);
            sg_apply_bindings({.views = {source->texture}, .samplers = {pipelines_.nearest}});
            draw_quad({(static_cast<float>(x) + 0.5f) / kSide, (static_cast<float>(y) + 0.5f) / kSide}, quad);
            value = source->half(2 * x, y);
        } else {
            log_operation(style == DrawStyle::add ? "add to" : "draw to", color);
            draw_quad(value, quad);
        }

        for (int row = static_cast<int>(quad.top); row < static_cast<int>(quad.bottom); row++) {
            for (int column = static_cast<int>(2 * quad.left); column < static_cast<int>(2 * quad.right); column++) {
                Vec4& cell = color.half(column, row);
                cell = color.as_read_by_shader(
                    shade(style, value, quad.z, cell, depth ? depth->half(column, row).data() : nullptr));
            }
        }
    }

    // The model of the per-sample operations. Returns the sample's new colour, and updates `depth` unless that is null.
    static Vec4 shade(DrawStyle style, const Vec4& value, float z, Vec4 color, float* depth) {
        if (style == DrawStyle::sample) {
            color[0] = value[0];
            return color;
        }
        if (style == DrawStyle::add) {
            for (size_t i = 0; i < color.size() && (!depth || z > *depth); i++) {
                color[i] += value[i];
            }
            return color;
        }
        if (!depth) {
            return value;
        }
        if (style == DrawStyle::nearer && z >= *depth) {
            return color;
        }
        *depth = z;
        return value;
    }

    void resolve(const Image& source, Image& destination) {
        log_operation("resolve to", destination);
        for (size_t half = 0; half < source.halves.size(); half++) {
            for (size_t i = 0; i < 4; i++) {
                destination.halves[half][i] = (source.halves[half][i] + source.halves[half ^ 1][i]) / 2;
            }
        }
        destination.defined = true;
    }

    void check(const Image& image) {
        log_operation(image.role == Role::depth ? "read depth" : "read colour", image);
        const Bytes bytes = read_bytes(image.handle);
        std::vector<float> values;
        if (image.format.bits == 16) {
            std::ranges::transform(bytes_as<uint16_t>(bytes), std::back_inserter(values), from_half);
        } else {
            values = bytes_as<float>(bytes);
        }
        const size_t channels = image.format.channels;
        ASSERT_EQ(values.size(), channels * kSide * kSide);
        for (size_t i = 0; i < values.size(); i++) {
            ASSERT_NEAR(values[i], image.halves[i / channels * 2][i % channels], kTolerance)
                << "image " << &image - images_.data() << ", pixel " << i / channels << ", channel " << i % channels;
        }
    }

    std::mt19937 random_;
    Pipelines& pipelines_;
    Totals& totals_;
    std::vector<Image> images_;
    std::ostringstream log_;
};

class RandomPasses : public GfxTest {
protected:
    void SetUp() override {}
};

TEST_F(RandomPasses, WithDepthResolvesAndFloatFormatsMatchTheModel) {
    const Seeds seeds = chosen_seeds(kSeedsPerSetup);
    Totals totals;
    std::optional<Pipelines> pipelines;
    for (uint32_t seed = seeds.first; seed <= seeds.last; seed++) {
        if (!pipelines || seed % kSeedsPerSetup == 0) {
            start();
            pipelines.emplace();
        }
        const std::string operations = Sequence(seed, *pipelines, totals).run();
        ASSERT_FALSE(HasFailure()) << "Seed " << seed << " failed. Repeat it with SAKER_MODEL_SEEDS=" << seed << "-"
                                   << seed << ". Its operations:\n"
                                   << operations;
    }

    // An operation that never found suitable images would otherwise go untested without anyone noticing.
    if (seeds.count() >= kSeedsPerSetup) {
        for (const char* operation : {"load colour", "load depth", "clear", "ignore", "discard", "draw to", "add to",
                                      "sample colour", "sample depth", "resolve to", "copy colour to", "copy depth to",
                                      "read colour", "read depth", "replace"}) {
            EXPECT_GE(totals[operation], 5) << operation;
        }
    }
}

} // namespace
} // namespace model::attachments

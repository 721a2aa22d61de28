// Tests every pixel format in every use that sg_query_pixelformat reports for it. Each format has one known texel: its
// bytes, and the value that a shader must read from them by the Vulkan specification.
#include "gfx/rendering/texels.h"

#include <cmath>

namespace scene {
namespace {

using enum Encoding;

// The Unknown member of SPIR-V's Image Format enumeration, for the pixel formats that it lacks.
constexpr uint32_t kSpirvFormatUnknown = 0;

struct Format {
    sg_pixel_format format;
    const char* name;
    Texel texel;                                 // For a compressed format, a block of one colour.
    uint32_t spirv_format = kSpirvFormatUnknown; // The SPIR-V Image Format.
};

// Expands to the first two members of a Format.
#define NAMED(name) SG_PIXELFORMAT_##name, #name

Vec4 from_srgb(Vec4 value) {
    for (int i = 0; i < 3; i++) {
        value[i] = value[i] <= 0.04045f ? value[i] / 12.92f : std::pow((value[i] + 0.055f) / 1.055f, 2.4f);
    }
    return value;
}

Bytes operator+(Bytes first, const Bytes& second) {
    first.insert(first.end(), second.begin(), second.end());
    return first;
}

std::vector<Format> color_formats() {
    static const struct {
        sg_pixel_format format;
        const char* name;
        Encoding encoding;
        int bits, channels;
        uint32_t spirv_format;
    } kRegular[] = {
        // clang-format off
        // Format, encoding, bits per channel, channels, SPIR-V Image Format.
        {NAMED(R8), unorm, 8, 1, 15}, {NAMED(RG8), unorm, 8, 2, 13}, {NAMED(RGBA8), unorm, 8, 4, 4},
        {NAMED(R8SN), snorm, 8, 1, 20}, {NAMED(RG8SN), snorm, 8, 2, 18}, {NAMED(RGBA8SN), snorm, 8, 4, 5},
        {NAMED(R8UI), uint, 8, 1, 39}, {NAMED(RG8UI), uint, 8, 2, 37}, {NAMED(RGBA8UI), uint, 8, 4, 32},
        {NAMED(R8SI), sint, 8, 1, 29}, {NAMED(RG8SI), sint, 8, 2, 27}, {NAMED(RGBA8SI), sint, 8, 4, 23},
        {NAMED(R16), unorm, 16, 1, 14}, {NAMED(RG16), unorm, 16, 2, 12}, {NAMED(RGBA16), unorm, 16, 4, 10},
        {NAMED(R16SN), snorm, 16, 1, 19}, {NAMED(RG16SN), snorm, 16, 2, 17}, {NAMED(RGBA16SN), snorm, 16, 4, 16},
        {NAMED(R16UI), uint, 16, 1, 38}, {NAMED(RG16UI), uint, 16, 2, 36}, {NAMED(RGBA16UI), uint, 16, 4, 31},
        {NAMED(R16SI), sint, 16, 1, 28}, {NAMED(RG16SI), sint, 16, 2, 26}, {NAMED(RGBA16SI), sint, 16, 4, 22},
        {NAMED(R16F), real, 16, 1, 9}, {NAMED(RG16F), real, 16, 2, 7}, {NAMED(RGBA16F), real, 16, 4, 2},
        {NAMED(R32UI), uint, 32, 1, 33}, {NAMED(RG32UI), uint, 32, 2, 35}, {NAMED(RGBA32UI), uint, 32, 4, 30},
        {NAMED(R32SI), sint, 32, 1, 24}, {NAMED(RG32SI), sint, 32, 2, 25}, {NAMED(RGBA32SI), sint, 32, 4, 21},
        {NAMED(R32F), real, 32, 1, 3}, {NAMED(RG32F), real, 32, 2, 6}, {NAMED(RGBA32F), real, 32, 4, 1}};
    // clang-format on
    std::vector<Format> formats;
    for (const auto& row : kRegular) {
        formats.push_back(
            {row.format, row.name, regular_texel(row.encoding, row.bits, row.channels), row.spirv_format});
    }

    const Vec4 fifths{0.2f, 0.4f, 0.6f, 0.8f};
    formats.push_back({NAMED(SRGB8A8), {.bytes = {51, 102, 153, 204}, .value = from_srgb(fifths)}});
    formats.push_back({NAMED(BGRA8), {.bytes = {153, 102, 51, 204}, .value = fifths}});
    formats.push_back({NAMED(SBGR8A8), {.bytes = {153, 102, 51, 204}, .value = from_srgb(fifths)}});

    constexpr uint32_t kSpirvRgb10A2 = 11, kSpirvR11fG11fB10f = 8;
    const Bytes rgb10a2 = pack_bits(4, {{10, 1023}, {10, 341}, {10, 0}, {2, 2}});
    const Bytes rg11b10f = pack_bits(4, {{11, 15 << 6}, {11, 14 << 6}, {10, 16 << 5}});
    const Bytes rgb9e5 = pack_bits(4, {{9, 256}, {9, 128}, {9, 64}, {5, 16}});
    formats.push_back({NAMED(RGB10A2), {.bytes = rgb10a2, .value = {1, 1 / 3.0f, 0, 2 / 3.0f}}, kSpirvRgb10A2});
    formats.push_back({NAMED(RG11B10F), {.bytes = rg11b10f, .value = {1, 0.5f, 2, 1}}, kSpirvR11fG11fB10f});
    formats.push_back({NAMED(RGB9E5), {.bytes = rgb9e5, .value = {1, 0.5f, 0.25f, 1}}});
    return formats;
}

// Every index in these blocks is 0, which selects the first endpoint or the base colour.
std::vector<Format> compressed_formats() {
    const Bytes bc1 = pack_bits(8, {{5, 20}, {6, 21}, {5, 31}});
    const Bytes bc4 = pack_bits(8, {{8, 102}});
    const Bytes bc4_signed = pack_bits(8, {{8, -64}, {8, -127}});
    const Bytes bc7 = pack_bits(16, {{7, 1 << 6}, {14, 26}, {14, 51}, {14, 76}, {14, 102}}); // Mode 6.
    const auto bc6 = [](int r, int g, int b) { return pack_bits(16, {{5, 3}, {10, r}, {10, g}, {10, b}}); };
    const Bytes etc{31 << 3, 10 << 3, 20 << 3, 2, 0, 0, 0, 0}; // Differential, with a modifier of 2.
    const auto eac = [](int base) { return pack_bits(8, {{8, base}, {4, 13}, {4, 1}}); }; // A modifier of -1.
    const Bytes astc = pack_bits(16, {{16, 0xFDFC}, {48, -1}, {16, 0x3333}, {16, 0x6666}, {16, 0x9999}, {16, 0xCCCC}});

    const Vec4 fifths{0.2f, 0.4f, 0.6f, 0.8f};
    const auto violet = [](float alpha) { return Vec4{1, 0.33f, 0.65f, alpha}; };
    return {{NAMED(BC1_RGBA), {bc1, violet(1)}},
            {NAMED(BC2_RGBA), {Bytes(8, 0x66) + bc1, violet(0.4f)}},
            {NAMED(BC3_RGBA), {bc4 + bc1, violet(0.4f)}},
            {NAMED(BC3_SRGBA), {bc4 + bc1, from_srgb(violet(0.4f))}},
            {NAMED(BC4_R), {bc4, {0.4f, 0, 0, 1}}},
            {NAMED(BC4_RSN), {bc4_signed, {-0.5f, 0, 0, 1}}},
            {NAMED(BC5_RG), {bc4 + bc4_signed, {0.4f, 0.75f, 0, 1}}},
            {NAMED(BC5_RGSN), {bc4 + bc4_signed, {0.8f, -0.5f, 0, 1}}},
            {NAMED(BC6H_RGBF), {bc6(247, -231, 214), {0.993f, -0.508f, 0.248f, 1}}},
            {NAMED(BC6H_RGBUF), {bc6(495, 462, 429), {1, 0.5f, 0.25f, 1}}},
            {NAMED(BC7_RGBA), {bc7, fifths}},
            {NAMED(BC7_SRGBA), {bc7, from_srgb(fifths)}},
            {NAMED(ETC2_RGB8), {etc, violet(1)}},
            {NAMED(ETC2_SRGB8), {etc, from_srgb(violet(1))}},
            {NAMED(ETC2_RGB8A1), {etc, violet(1)}},
            {NAMED(ETC2_RGBA8), {eac(103) + etc, violet(0.4f)}},
            {NAMED(ETC2_SRGB8A8), {eac(103) + etc, from_srgb(violet(0.4f))}},
            {NAMED(EAC_R11), {eac(103), {0.4f, 0, 0, 1}}},
            {NAMED(EAC_R11SN), {eac(-63), {-0.5f, 0, 0, 1}}},
            {NAMED(EAC_RG11), {eac(103) + eac(-63), {0.4f, 0.75f, 0, 1}}},
            {NAMED(EAC_RG11SN), {eac(103) + eac(-63), {0.8f, -0.5f, 0, 1}}},
            {NAMED(ASTC_4x4_RGBA), {astc, fifths}},
            {NAMED(ASTC_4x4_SRGBA), {astc, from_srgb(fifths)}}};
}

class Formats : public GfxTest {
protected:
    static constexpr float kTolerance = 0.003f;

    // Runs `check` on each format that has the capability. Vulkan requires the capability of at least `required` of the
    // formats, so the test fails if fewer report it.
    static void for_each_format_with(bool sg_pixelformat_info::*capability, int required,
                                     const std::vector<Format>& formats,
                                     const std::function<void(const Format&)>& check) {
        int count = 0;
        for (const Format& format : formats) {
            if (sg_query_pixelformat(format.format).*capability) {
                SCOPED_TRACE(format.name);
                check(format);
                sg_commit();
                count++;
            }
        }
        EXPECT_GE(count, required);
        RecordProperty("formats", count);
    }

    // Returns the bytes of two pixels or blocks: the first is all zeroes, and the second is the format's known texel.
    static Bytes zeroes_then_texel(const Format& format) {
        return Bytes(format.texel.bytes.size()) + format.texel.bytes;
    }

    // Returns an image that holds zeroes_then_texel(). `block` is the side of a compressed block in pixels.
    static sg_image upload(const Format& format, int block = 1) {
        const Bytes bytes = zeroes_then_texel(format);
        return sg_make_image(
            {.width = 2 * block, .height = block, .pixel_format = format.format, .data = {{range_of(bytes)}}});
    }

    static sg_color_attachment_action clear_to_value(const Vec4& value) {
        return {.load_action = SG_LOADACTION_CLEAR, .clear_value = {value[0], value[1], value[2], value[3]}};
    }

    static void apply_fill_pipeline(const Format& format, sg_blend_state blend = {}, int sample_count = 1) {
        const Program program =
            program_for(format.texel.encoding, fill_shader_desc, fill_sint_shader_desc, fill_uint_shader_desc);
        sg_apply_pipeline(make_pipeline(
            program, {.colors = {{.pixel_format = format.format, .blend = blend}}, .sample_count = sample_count}));
    }
};

TEST_F(Formats, TheTablesInThisFileListEveryFormatOnce) {
    std::vector<sg_pixel_format> covered{SG_PIXELFORMAT_DEPTH, SG_PIXELFORMAT_DEPTH_STENCIL};
    for (const std::vector<Format>& table : {color_formats(), compressed_formats()}) {
        for (const Format& format : table) {
            covered.push_back(format.format);
        }
    }
    for (int format = SG_PIXELFORMAT_NONE + 1; format < _SG_PIXELFORMAT_NUM; format++) {
        EXPECT_EQ(std::count(covered.begin(), covered.end(), format), 1) << format;
    }
}

TEST_F(Formats, AreUploadedSampledAndReadBack) {
    const Probe float_probe(probe_unfiltered_shader_desc), sint_probe(probe_sint_shader_desc),
        uint_probe(probe_uint_shader_desc);
    for_each_format_with(&sg_pixelformat_info::sample, 36, color_formats(), [&](const Format& format) {
        const Encoding encoding = format.texel.encoding;
        const Probe& probe = encoding == sint ? sint_probe : encoding == uint ? uint_probe : float_probe;
        const sg_image image = upload(format);
        EXPECT_TRUE(close_to(probe.sample(texture_view(image), {0.75f, 0.5f}), format.texel.value, kTolerance));
        EXPECT_EQ(read_bytes(image), zeroes_then_texel(format));
    });
}

TEST_F(Formats, AreFiltered) {
    const Probe probe(probe_2d_shader_desc);
    const sg_sampler linear = sg_make_sampler({.min_filter = SG_FILTER_LINEAR, .mag_filter = SG_FILTER_LINEAR});
    for_each_format_with(&sg_pixelformat_info::filter, 15, color_formats(), [&](const Format& format) {
        // Sampling between the two texels halves the value. An alpha of 1 means that the format has no alpha channel.
        const auto [r, g, b, a] = format.texel.value;
        EXPECT_TRUE(close_to(probe.sample(texture_view(upload(format)), {0.5f, 0.5f}, linear),
                             {r / 2, g / 2, b / 2, a == 1 ? 1 : a / 2}, 2 * kTolerance));
    });
}

TEST_F(Formats, AreClearedAndDrawnTo) {
    for_each_format_with(&sg_pixelformat_info::render, 31, color_formats(), [&](const Format& format) {
        const sg_image target = make_target(4, 1, format.format);
        sg_begin_pass({.action = {.colors = {clear_to_value(format.texel.value)}},
                       .attachments = {.colors = {color_view(target)}}});
        apply_fill_pipeline(format);
        draw_quad({}, {.right = 3});
        draw_quad(format.texel.value, column(1));
        sg_end_pass();
        EXPECT_EQ(read_bytes(target), zeroes_then_texel(format) + zeroes_then_texel(format));
    });
}

TEST_F(Formats, AreBlendedInto) {
    for_each_format_with(&sg_pixelformat_info::blend, 10, color_formats(), [&](const Format& format) {
        const sg_image target = make_target(2, 1, format.format);
        sg_begin_pass({.action = {.colors = {clear_to_value({})}}, .attachments = {.colors = {color_view(target)}}});
        apply_fill_pipeline(
            format, {.enabled = true, .dst_factor_rgb = SG_BLENDFACTOR_ONE, .dst_factor_alpha = SG_BLENDFACTOR_ONE});
        draw_quad(format.texel.value, {.left = 2});
        draw_quad({});
        sg_end_pass();
        EXPECT_EQ(read_bytes(target), zeroes_then_texel(format));
    });
}

TEST_F(Formats, AreMultisampledAndResolved) {
    for_each_format_with(&sg_pixelformat_info::msaa, 13, color_formats(), [&](const Format& format) {
        const sg_image samples =
            make_target({.width = 2, .height = 1, .pixel_format = format.format, .sample_count = 4});
        const sg_image resolved = sg_make_image(
            {.usage = {.resolve_attachment = true}, .width = 2, .height = 1, .pixel_format = format.format});
        sg_begin_pass({.action = {.colors = {clear_to_value({})}},
                       .attachments = {.colors = {color_view(samples)}, .resolves = {resolve_view(resolved)}}});
        apply_fill_pipeline(format, {}, 4);
        draw_quad(format.texel.value, {.left = 2});
        sg_end_pass();
        EXPECT_EQ(read_bytes(resolved), zeroes_then_texel(format));
    });
}

// Makes a compute pipeline whose storage image has the given format. It patches the format into the SPIR-V, because
// shdc accepts only a few storage formats.
sg_pipeline make_storage_pipeline(Program program, const Format& format) {
    constexpr uint32_t kHeaderWords = 5, kOpCapability = 2 << 16 | 17, kOpTypeImage = 9 << 16 | 25, kFormatOperand = 8;
    constexpr uint32_t kExtendedFormats = 49, kReadWithoutFormat = 55, kWriteWithoutFormat = 56;
    sg_shader_desc desc = *program(sg_query_backend());
    Words code(desc.compute_func.bytecode.size / sizeof(uint32_t));
    std::memcpy(code.data(), desc.compute_func.bytecode.ptr, desc.compute_func.bytecode.size);
    for (size_t i = kHeaderWords; i < code.size(); i += code[i] >> 16) {
        if (code[i] == kOpTypeImage) {
            code[i + kFormatOperand] = format.spirv_format;
        }
    }
    const auto declare = [&](uint32_t capability) {
        code.insert(code.begin() + kHeaderWords, {kOpCapability, capability});
    };
    declare(format.spirv_format == kSpirvFormatUnknown ? kWriteWithoutFormat : kExtendedFormats);
    if (format.spirv_format == kSpirvFormatUnknown && !desc.views[0].storage_image.writeonly) {
        declare(kReadWithoutFormat);
    }
    desc.compute_func.bytecode = range_of(code);
    desc.views[0].storage_image.access_format = format.format;
    return sg_make_pipeline({.compute = true, .shader = sg_make_shader(desc)});
}

TEST_F(Formats, AreStoredAndLoadedByComputeShaders) {
    for_each_format_with(&sg_pixelformat_info::write, 16, color_formats(), [&](const Format& format) {
        // The shift shader needs to load from the image, which every integer format supports; other formats may have to
        // use the paint shader. With either shader, pixel 1 ends with the value and pixel 0 with zero.
        const bool loads = sg_query_pixelformat(format.format).read;
        const Program program =
            program_for(format.texel.encoding, loads ? shift_float_shader_desc : paint_2d_shader_desc,
                        shift_sint_shader_desc, shift_uint_shader_desc);
        const sg_image image =
            sg_make_image({.usage = {.storage_image = true}, .width = 2, .height = 1, .pixel_format = format.format});
        const paint_params_t value = paint_with(format.texel.value), zero = paint_with({});
        sg_begin_pass({.compute = true});
        sg_apply_pipeline(make_storage_pipeline(program, format));
        sg_apply_bindings({.views = {storage_view(image)}});
        sg_apply_uniforms(UB_paint_params, SG_RANGE(value));
        sg_dispatch(loads ? 1 : 2, 1, 1);
        sg_apply_uniforms(UB_paint_params, SG_RANGE(zero));
        sg_dispatch(1, 1, 1);
        sg_end_pass();
        EXPECT_EQ(read_bytes(image), zeroes_then_texel(format));
    });
}

TEST_F(Formats, CompressedFormatsAreUploadedSampledAndReadBack) {
    const Probe probe(probe_2d_shader_desc);
    const sg_sampler linear = sg_make_sampler({.min_filter = SG_FILTER_LINEAR, .mag_filter = SG_FILTER_LINEAR});
    const VkPhysicalDeviceFeatures& features = TestDevice::shared().core.features;
    const int required = (features.textureCompressionBC ? 12 : 0) + (features.textureCompressionETC2 ? 9 : 0) +
                         (features.textureCompressionASTC_LDR ? 2 : 0);
    for_each_format_with(&sg_pixelformat_info::sample, required, compressed_formats(), [&](const Format& format) {
        const sg_image image = upload(format, 4);
        EXPECT_TRUE(close_to(probe.sample(texture_view(image), {0.75f, 0.5f}, linear), format.texel.value, 0.01f));
        EXPECT_EQ(read_bytes(image), zeroes_then_texel(format));
    });
}

TEST_F(Formats, DepthFormatsAreDrawnToSampledAndReadBack) {
    const Probe probe(probe_unfiltered_shader_desc);
    for_each_format_with(
        &sg_pixelformat_info::depth, 2, {{NAMED(DEPTH)}, {NAMED(DEPTH_STENCIL)}}, [&](const Format& format) {
            const sg_image target = make_target(4, 1, format.format);
            sg_begin_pass(
                {.action = {.depth = clear_depth_to(0.75f)}, .attachments = {.depth_stencil = depth_view(target)}});
            fill(make_pipeline(fill_depth_shader_desc, {.depth = {.pixel_format = format.format, .write_enabled = true},
                                                        .colors = {{.pixel_format = SG_PIXELFORMAT_NONE}}}),
                 kRed, column(2, 0.25f));
            sg_end_pass();
            EXPECT_TRUE(close_to({probe.sample(texture_view(target), {0.625f, 0.5f})[0]}, {0.25f}, 1e-6f));
            EXPECT_TRUE(close_to(bytes_as<Vec4>(read_bytes(target)).at(0), {0.75f, 0.75f, 0.25f, 0.75f}, 1e-6f));
        });
}

TEST_F(Formats, Rgb10A2HasRedInItsLowBits) {
    const uint32_t texel = 0xC00003FF;
    const sg_image image =
        sg_make_image({.width = 1, .height = 1, .pixel_format = SG_PIXELFORMAT_RGB10A2, .data = {{SG_RANGE(texel)}}});
    EXPECT_EQ(picture(render_texture(image)), "R");
}

TEST_F(Formats, AnIntegerTargetIsClearedToTheUnscaledClearValue) {
    const sg_image target = make_target(1, 1, SG_PIXELFORMAT_R32UI);
    sg_begin_pass({.action = {.colors = {clear_to_value({7})}}, .attachments = {.colors = {color_view(target)}}});
    sg_end_pass();
    EXPECT_EQ(bytes_as<uint32_t>(read_bytes(target)), Words{7});
}

} // namespace
} // namespace scene

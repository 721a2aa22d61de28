// Specialization constants, wireframe, depth clamp, primitive restart, and the pipeline cache file. The cache tests
// build the expected file themselves, byte by byte.
#include "gfx/interop/observed_fixture.h"

#include "interop.glsl.h"

#include <cmath>
#include <csignal>
#include <filesystem>
#include <fstream>
#include <unistd.h>
#ifndef _WIN32
#include <sys/resource.h>
#endif

namespace scene {
namespace {

namespace fs = std::filesystem;

using Pipelines = GfxTest;
using ConstantValues = std::map<int, double>;

sg_pipeline make_specialised_pipeline(Program program, const ConstantValues& values) {
    sg_pipeline_desc desc{};
    for (const auto& [id, value] : values) {
        desc.ext.constants[id] = {.set = true, .value = value};
    }
    return make_pipeline(program, desc);
}

// Returns the bits of `green`, `whole`, `natural`, `real` and `doubled`, as the compute shader sees them.
Words constants_seen_by_shader(const ConstantValues& values) {
    const sg_buffer words = make_buffer(Words(5), {.storage_buffer = true});
    sg_begin_pass({.compute = true});
    sg_apply_pipeline(make_specialised_pipeline(constants_shader_desc, values));
    sg_apply_bindings({.views = {storage_view(words)}});
    sg_dispatch(1, 1, 1);
    sg_end_pass();
    return read_words(words);
}

void expect_refused(sg_log_item item, const std::function<sg_pipeline()>& make) {
    EXPECT_EQ(logged_by([&] { EXPECT_EQ(sg_query_pipeline_state(make()), SG_RESOURCESTATE_FAILED); }), Items{item});
}

TEST_F(Pipelines, ConstantsOfEachTypeOverrideTheShadersDefaults) {
    EXPECT_EQ(constants_seen_by_shader({}), (Words{0, 0xFFFFFFF9, 9, 0x3F000000, 0xFFFFFFF2}));
    EXPECT_EQ(constants_seen_by_shader(
                  {{CONST_green, 1}, {CONST_whole, -2}, {CONST_natural, 4294967295.0}, {CONST_real, -1.5}}),
              (Words{1, 0xFFFFFFFE, 0xFFFFFFFF, 0xBFC00000, 0xFFFFFFFC}));
    // The shader has no constant 7.
    EXPECT_EQ(constants_seen_by_shader({{CONST_natural, 0}, {7, 0.25}}),
              (Words{0, 0xFFFFFFF9, 0, 0x3F000000, 0xFFFFFFF2}));
}

TEST_F(Pipelines, ConstantsReachBothStages) {
    const auto drawn_with = [](const ConstantValues& values) {
        return drawn(4, 1, [&] {
            sg_apply_pipeline(make_specialised_pipeline(tuned_shader_desc, values));
            sg_draw(0, 6, 1);
        });
    };
    EXPECT_EQ(drawn_with({}), "RRRR");
    EXPECT_EQ(drawn_with({{CONST_green, 1}}), "YYYY");
    EXPECT_EQ(drawn_with({{CONST_green, 1}, {CONST_right, 0}}), "GG..");
}

TEST_F(Pipelines, AValueThatDoesNotFitItsConstantIsRefused) {
    for (const ConstantValues& values : std::vector<ConstantValues>{{{CONST_whole, 0.5}},
                                                                    {{CONST_whole, 2147483648.0}},
                                                                    {{CONST_whole, NAN}},
                                                                    {{CONST_natural, -1}},
                                                                    {{CONST_natural, 4294967296.0}},
                                                                    {{CONST_real, 1e39}}}) {
        expect_refused(SGX_LOGITEM_CONSTANT_VALUE,
                       [&] { return make_specialised_pipeline(constants_shader_desc, values); });
    }
}

TEST_F(Pipelines, WireframeDrawsOnlyEdges) {
    // The quad's corners are at pixel centres. Drivers differ in which edge covers a corner, so the test reads a middle
    // row.
    const auto inner_row = [](bool wireframe) {
        const sg_pipeline pipeline = make_pipeline(fill_shader_desc, {.ext = {.wireframe = wireframe}});
        return drawn(8, 8, [&] { fill(pipeline, kRed, {0.25f, 0.25f, 3.75f, 3.75f}); }).substr(size_t{3} * 9, 8);
    };
    EXPECT_EQ(inner_row(true), "R..R...R");
    EXPECT_EQ(inner_row(false).substr(1, 6), "RRRRRR");
}

TEST_F(Pipelines, DepthClampKeepsWhatWouldBeClipped) {
    const auto ramp = [](bool clamp) {
        const sg_pipeline pipeline = make_pipeline(fill_shader_desc, {.ext = {.depth_clamp = clamp}});
        return drawn(4, 1, [&] { fill(pipeline, kRed, {.z = -0.5f, .rise = 2}); });
    };
    EXPECT_EQ(ramp(false), ".RR.");
    EXPECT_EQ(ramp(true), "RRRR");
}

// Draws the first and the last column as two triangle strips that the restart index separates.
template <class Index>
std::string draw_two_strips(sg_index_type type) {
    Vertices vertices;
    for (const float x : {0.0f, 1.0f, 3.0f, 4.0f}) {
        vertices.insert(vertices.end(), {{x, 0, kGreen}, {x, 4, kGreen}});
    }
    const std::array<Index, 9> indices{0, 1, 2, 3, std::numeric_limits<Index>::max(), 4, 5, 6, 7};
    return drawn(4, 1, [&] {
        sg_apply_pipeline(make_mesh_pipeline({.primitive_type = SG_PRIMITIVETYPE_TRIANGLE_STRIP,
                                              .index_type = type,
                                              .ext = {.primitive_restart = true}}));
        sg_apply_bindings(
            {.vertex_buffers = {make_buffer(vertices)}, .index_buffer = make_buffer(indices, {.index_buffer = true})});
        sg_draw(0, 9, 1);
    });
}

TEST_F(Pipelines, TheLargestIndexRestartsAStrip) {
    EXPECT_EQ(draw_two_strips<uint16_t>(SG_INDEXTYPE_UINT16), "G..G");
    EXPECT_EQ(draw_two_strips<uint32_t>(SG_INDEXTYPE_UINT32), "G..G");
}

TEST_F(Pipelines, RestartNeedsAStripAndIndices) {
    expect_refused(SGX_LOGITEM_PRIMITIVE_RESTART, [] {
        return make_mesh_pipeline({.index_type = SG_INDEXTYPE_UINT16, .ext = {.primitive_restart = true}});
    });
    expect_refused(SGX_LOGITEM_PRIMITIVE_RESTART, [] {
        return make_mesh_pipeline({.primitive_type = SG_PRIMITIVETYPE_LINE_STRIP, .ext = {.primitive_restart = true}});
    });
}

TEST_F(Pipelines, FeaturesThatAreNotEnabledAreRefused) {
    EXPECT_TRUE(sg_query_features().ext.wireframe && sg_query_features().ext.depth_clamp);
    stop();
    const TestDevice bare(TestDevice::Features::required);
    start({.ext = {.binding_path = SGX_BINDINGPATH_DESCRIPTOR_SETS}}, bare);
    EXPECT_FALSE(sg_query_features().ext.wireframe || sg_query_features().ext.depth_clamp);
    expect_refused(SGX_LOGITEM_FEATURE_MISSING, [] { return make_mesh_pipeline({.ext = {.wireframe = true}}); });
    expect_refused(SGX_LOGITEM_FEATURE_MISSING, [] { return make_mesh_pipeline({.ext = {.depth_clamp = true}}); });
    stop();
}

constexpr size_t kFileHeaderSize = 56;

class CacheFile : public ObservedGfxTest {
protected:
    void SetUp() override {
        ObservedGfxTest::SetUp();
        fs::create_directories(folder);
    }

    void TearDown() override {
        ObservedGfxTest::TearDown();
        fs::remove_all(folder);
    }

    template <class Number>
    static void append(Bytes& bytes, std::initializer_list<Number> numbers) {
        const auto* first = reinterpret_cast<const uint8_t*>(numbers.begin());
        bytes.insert(bytes.end(), first, first + numbers.size() * sizeof(Number));
    }

    // Returns the smallest cache that a driver accepts: only a VkPipelineCacheHeaderVersionOne.
    static Bytes empty_driver_cache() {
        const VkPhysicalDeviceProperties& device = TestDevice::shared().properties;
        Bytes bytes;
        append<uint32_t>(bytes, {32, 1, device.vendorID, device.deviceID});
        bytes.insert(bytes.end(), std::begin(device.pipelineCacheUUID), std::end(device.pipelineCacheUUID));
        return bytes;
    }

    // Returns a cache file of format 1 around the driver's `contents`. Users have such files, so never change this
    // function; add another one for a new format.
    static Bytes format_1_file(const Bytes& contents) {
        const VkPhysicalDeviceProperties& device = TestDevice::shared().properties;
        uint64_t fnv_1a = 14695981039346656037u;
        for (const uint8_t byte : contents) {
            fnv_1a = (fnv_1a ^ byte) * 1099511628211u;
        }
        Bytes bytes{'s', 'a', 'k', 'e', 'r', 'p', 'c', 0};
        append<uint32_t>(bytes, {1, device.vendorID, device.deviceID, device.driverVersion});
        bytes.insert(bytes.end(), std::begin(device.pipelineCacheUUID), std::end(device.pipelineCacheUUID));
        append<uint64_t>(bytes, {contents.size(), fnv_1a});
        bytes.insert(bytes.end(), contents.begin(), contents.end());
        return bytes;
    }

    static Bytes read(const fs::path& file) {
        std::ifstream stream(file, std::ios::binary);
        return {std::istreambuf_iterator<char>(stream), {}};
    }

    void write(const Bytes& bytes) const {
        stop();
        std::ofstream(path, std::ios::binary) << std::string(bytes.begin(), bytes.end());
    }

    // Restarts gfx.h with the cache file, and returns what the setup logged. It has its own logger, because the strict
    // logger drops the info message about an ignored cache.
    static Logged start_with_cache(const fs::path& file) {
        stop();
        const auto log = [](const char*, uint32_t level, uint32_t item, const char* message, uint32_t, const char*,
                            void*) {
            constexpr uint32_t kInfoLevel = 3;
            if (level != kInfoLevel || item == SGX_LOGITEM_PIPELINE_CACHE_IGNORED) {
                report(static_cast<sg_log_item>(item), message);
            }
        };
        const std::u8string utf8_path = file.u8string();
        sg_desc desc{.logger = {.func = log},
                     .ext = {.pipeline_cache_path = reinterpret_cast<const char*>(utf8_path.c_str())}};
        desc.environment = {.defaults = {.depth_format = SG_PIXELFORMAT_NONE},
                            .vulkan = TestDevice::shared().environment()};
        return capture_log([&] { spy_on([&] { sg_setup(desc); }); });
    }

    void expect_ignored_and_replaced(const Bytes& bytes, const char* reason) const {
        write(bytes);
        const Logged logged = start_with_cache(path);
        EXPECT_EQ(logged.items, Items{SGX_LOGITEM_PIPELINE_CACHE_IGNORED});
        EXPECT_THAT(logged.text, testing::HasSubstr(reason));
        EXPECT_EQ(observations.initial_cache, Bytes{});
        stop();
        expect_well_formed();
    }

    void expect_well_formed() const {
        const Bytes file = read(path);
        ASSERT_GE(file.size(), kFileHeaderSize + 32);
        EXPECT_TRUE(same_bytes(file, format_1_file(Bytes(file.begin() + kFileHeaderSize, file.end()))));
        EXPECT_EQ(file_count(), 1);
    }

    static void expect_not_saved() {
        EXPECT_EQ(logged_by([] { EXPECT_FALSE(sgx_save_pipeline_cache()); }),
                  Items{SGX_LOGITEM_PIPELINE_CACHE_NOT_SAVED});
    }

    ptrdiff_t file_count() const { return std::distance(fs::directory_iterator(folder), {}); }

    const fs::path folder = fs::temp_directory_path() / ("saker-cache-" + std::to_string(getpid()));
    const fs::path path = folder / u8"pip\u00e9lines";
};

TEST_F(CacheFile, IsWrittenAtShutdownAndGivenToTheDriverNextTime) {
    EXPECT_EQ(start_with_cache(path).items, Items{});
    EXPECT_EQ(drawn(1, 1, [] { fill(kRed); }), "R");
    EXPECT_EQ(file_count(), 0);
    stop();
    ASSERT_NO_FATAL_FAILURE(expect_well_formed());

    const Bytes file = read(path);
    EXPECT_EQ(start_with_cache(path).items, Items{});
    EXPECT_EQ(observations.initial_cache, Bytes(file.begin() + kFileHeaderSize, file.end()));
    EXPECT_EQ(drawn(1, 1, [] { fill(kGreen); }), "G");
}

TEST_F(CacheFile, OfFormat1IsRead) {
    write(format_1_file(empty_driver_cache()));
    EXPECT_EQ(start_with_cache(path).items, Items{});
    EXPECT_EQ(observations.initial_cache, empty_driver_cache());
}

TEST_F(CacheFile, WithTheWrongLengthIsIgnored) {
    for (const size_t size : {0, 7, 24, 55, 56, 57, 87, 89}) {
        SCOPED_TRACE(size);
        Bytes bytes = format_1_file(empty_driver_cache());
        bytes.resize(size);
        expect_ignored_and_replaced(bytes, "cut short or damaged");
    }
}

TEST_F(CacheFile, WithAnyFieldChangedIsIgnored) {
    const char* const damaged = "cut short or damaged";
    const char* const foreign = "another device or driver";
    // The offset of a byte in each field of the file, and the reason that gfx.h must log if the byte changes.
    const std::map<size_t, const char*> fields{{0, damaged},  {8, "format is unknown"},
                                               {12, foreign}, {16, foreign},
                                               {20, foreign}, {39, foreign},
                                               {40, damaged}, {47, damaged},
                                               {48, damaged}, {87, damaged}};
    for (const auto& [offset, reason] : fields) {
        SCOPED_TRACE(offset);
        Bytes bytes = format_1_file(empty_driver_cache());
        bytes[offset] ^= 2;
        expect_ignored_and_replaced(bytes, reason);
    }
}

TEST_F(CacheFile, ThatCannotBeWrittenLogsAWarningAndLeavesNoTemporaryFile) {
    expect_not_saved(); // There is no path yet.
    EXPECT_EQ(start_with_cache(folder / "absent" / "pipelines").items, Items{});
    EXPECT_EQ(drawn(1, 1, [] { fill(kRed); }), "R");
    expect_not_saved();
    EXPECT_EQ(logged_by(stop), Items{SGX_LOGITEM_PIPELINE_CACHE_NOT_SAVED});
    EXPECT_EQ(file_count(), 0);

    EXPECT_EQ(start_with_cache(path).items, Items{});
    fs::create_directory(path);
    expect_not_saved();
    EXPECT_EQ(file_count(), 1);
}

#ifdef _WIN32
// Windows refuses to replace a file that is open.
TEST_F(CacheFile, IsKeptWhileItIsOpenAndReplacedAfterwards) {
    const Bytes old = noise(200);
    write(old);
    std::ifstream reader(path, std::ios::binary);
    EXPECT_EQ(start_with_cache(path).items, Items{SGX_LOGITEM_PIPELINE_CACHE_IGNORED});
    expect_not_saved();
    EXPECT_EQ(read(path), old);
    EXPECT_EQ(file_count(), 1);

    reader.close();
    EXPECT_TRUE(sgx_save_pipeline_cache());
    expect_well_formed();
}
#else
TEST_F(CacheFile, IsReplacedAtomically) {
    const Bytes old = noise(200);
    write(old);
    std::ifstream reader(path, std::ios::binary);
    EXPECT_EQ(start_with_cache(path).items, Items{SGX_LOGITEM_PIPELINE_CACHE_IGNORED});

    // The file size limit simulates a disk that fills up after the header.
    rlimit usual{};
    getrlimit(RLIMIT_FSIZE, &usual);
    const rlimit small{60, usual.rlim_max};
    const auto handler = std::signal(SIGXFSZ, SIG_IGN);
    setrlimit(RLIMIT_FSIZE, &small);
    expect_not_saved();
    setrlimit(RLIMIT_FSIZE, &usual);
    std::signal(SIGXFSZ, handler);
    EXPECT_EQ(read(path), old);
    EXPECT_EQ(file_count(), 1);

    EXPECT_TRUE(sgx_save_pipeline_cache());
    expect_well_formed();
    EXPECT_EQ(Bytes(std::istreambuf_iterator<char>(reader), {}), old);
}
#endif

} // namespace
} // namespace scene

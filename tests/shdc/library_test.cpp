// Tests shdc.h through the shared library that users link.
#include "gfx.h"
#include "scratch.h"
#include "shdc.h"

#include <dlfcn.h>

#include <span>
#include <thread>

namespace saker::shdc::test {
namespace {

using testing::AllOf;
using testing::ContainsRegex;
using testing::Each;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::Not;
using testing::StartsWith;

using Result = std::shared_ptr<const shdc_result>;

Result compile_desc(const shdc_desc& desc) {
    return {shdc_compile(&desc), shdc_free};
}

std::vector<std::string> files_of(const Result& result) {
    return {result->files, result->files + result->num_files};
}

// Returns every member of the desc that matters on Vulkan as text, keyed by the member's name.
std::map<std::string, std::string> members_of(const sg_shader_desc& desc) {
    std::map<std::string, std::string> members{{"label", desc.label}};
#define FUNCTION(name) \
    members[#name ".entry"] = desc.name.entry ? desc.name.entry : "none"; \
    members[#name ".bytecode"].assign(static_cast<const char*>(desc.name.bytecode.ptr), desc.name.bytecode.size)
#define EACH(array, member) \
    for (size_t i = 0; i < std::size(desc.array); i++) { \
        if (desc.array[i].member) { \
            members[fmt::format(#array "[{}]." #member, i)] = std::to_string(desc.array[i].member); \
        } \
    }
    FUNCTION(vertex_func);
    FUNCTION(fragment_func);
    FUNCTION(compute_func);
    EACH(attrs, base_type);
    EACH(uniform_blocks, stage);
    EACH(uniform_blocks, size);
    EACH(uniform_blocks, layout);
    EACH(uniform_blocks, spirv_set0_binding_n);
    EACH(uniform_blocks, ext.push_constant);
    EACH(uniform_blocks, ext.push_constant_offset);
    EACH(views, texture.stage);
    EACH(views, texture.image_type);
    EACH(views, texture.sample_type);
    EACH(views, texture.multisampled);
    EACH(views, texture.spirv_set1_binding_n);
    EACH(views, storage_buffer.stage);
    EACH(views, storage_buffer.readonly);
    EACH(views, storage_buffer.spirv_set1_binding_n);
    EACH(views, storage_image.stage);
    EACH(views, storage_image.image_type);
    EACH(views, storage_image.access_format);
    EACH(views, storage_image.writeonly);
    EACH(views, storage_image.spirv_set1_binding_n);
    EACH(samplers, stage);
    EACH(samplers, sampler_type);
    EACH(samplers, spirv_set1_binding_n);
    EACH(texture_sampler_pairs, stage);
    EACH(texture_sampler_pairs, view_slot);
    EACH(texture_sampler_pairs, sampler_slot);
#undef FUNCTION
#undef EACH
    return members;
}

class Library : public Scratch {
protected:
    [[nodiscard]] std::string at(const std::string& name) const { return root_ / name; }

    // Compiles the functions of `header`, the text of a header that shdc generated, into a shared library, loads it,
    // and adds the number of programs to `programs`.
    // The header's structs are left out, because a @ctype may refer to types that are defined elsewhere.
    std::shared_ptr<void> load_header(const std::string& header, int& programs) {
        const std::string code = header.substr(header.find("#if defined(SOKOL_SHDC_IMPL)"));
        constexpr std::string_view kDescParameters = "(sg_backend backend)";
        for (size_t found = code.find(kDescParameters); found != std::string::npos;
             found = code.find(kDescParameters, found + 1)) {
            programs++;
        }
        save("functions.c", "#define SOKOL_SHDC_IMPL\n#include <gfx.h>\n" + code);
        const std::string name = fmt::format("{}.so", loaded_);
        loaded_++;
        EXPECT_EQ(compile_c("gcc", "-shared -fPIC -Wno-unused functions.c -o " + name), 0) << errors_;
        return {dlopen(at(name).c_str(), RTLD_NOW), [](void* library) {
                    if (library) {
                        dlclose(library);
                    }
                }};
    }

    // Expects the library and the command line to produce the same descs. Returns the number of programs compared.
    int expect_same_as_header(const shdc_desc& desc, const std::string& options = "") {
        SCOPED_TRACE(desc.path);
        const Result result = compile_desc(desc);
        if (shdc(fmt::format("-f sokol_impl -o generated.h -i '{}' {}", desc.path, options)) != 0) {
            EXPECT_FALSE(result->ok) << errors_;
            return 0;
        }
        int programs = 0;
        const std::shared_ptr<void> header = load_header(load("generated.h"), programs);
        EXPECT_EQ(result->num_programs, programs) << result->messages;
        for (const shdc_program& program : std::span(result->programs, result->num_programs)) {
            void* function = dlsym(header.get(), fmt::format("{}_desc", program.desc->label).c_str());
            if (!function) {
                ADD_FAILURE() << "the header has no " << program.desc->label;
                continue;
            }
            const auto desc_in_header = reinterpret_cast<const sg_shader_desc* (*)(sg_backend)>(function);
            EXPECT_EQ(members_of(*program.desc), members_of(*desc_in_header(SG_BACKEND_VULKAN)));
        }
        return programs;
    }

private:
    int loaded_ = 0;
};

TEST_F(Library, DescsEqualGeneratedHeadersForEveryTestShader) {
    int programs = 0;
    for (const fs::path& file : fs::recursive_directory_iterator(SOURCE_ROOT "/tests")) {
        if (file.extension() == ".glsl") {
            programs += expect_same_as_header({.path = file.c_str()});
        }
    }
    std::printf("compared %d programs\n", programs);
    EXPECT_GE(programs, 100);
}

TEST_F(Library, OptionsMatchTheCommandLine) {
    save("lib/part.glsl", "#if ON != 1\n#error\n#endif\nlayout(binding=SLOT) uniform u { int i; };");
    save("top.glsl", "@cs cs\n@include part.glsl\nlayout(binding=0) buffer b { int o; };\n"
                     "void main() { o = i; }\n@end\n@program p cs\n");
    const std::string top = at("top.glsl"), lib = at("lib");
    shdc_desc desc{.path = top.c_str(), .defines = {"ON", nullptr, "SLOT=5"}, .include_dirs = {nullptr, lib.c_str()}};
    ASSERT_EQ(expect_same_as_header(desc, "--defines ON:SLOT=5 -I lib"), 1);
    EXPECT_TRUE(compile_desc(desc)->programs[0].desc->uniform_blocks[5].ext.push_constant);
    desc.no_push_constants = true;
    ASSERT_EQ(expect_same_as_header(desc, "--defines ON:SLOT=5 -I lib --no-push-constants"), 1);
    EXPECT_FALSE(compile_desc(desc)->programs[0].desc->uniform_blocks[5].ext.push_constant);
}

TEST_F(Library, VariablesListWhatTheProgramUses) {
    const Result result = compile_desc({.path = SOURCE_ROOT "/tests/shdc/shaders/interface.glsl"});
    const shdc_program* scene = shdc_find_program(result.get(), "scene");
    ASSERT_NE(scene, nullptr) << result->messages;
    const std::map<int, char> kind_letters{{SHDC_KIND_INPUT, 'I'},
                                           {SHDC_KIND_OUTPUT, 'O'},
                                           {SHDC_KIND_UNIFORM, 'U'},
                                           {SHDC_KIND_VIEW, 'V'},
                                           {SHDC_KIND_SAMPLER, 'S'}};
    std::string list; // "kind type name slot+offset; " for each variable
    for (const shdc_variable& each : std::span(scene->variables, scene->num_variables)) {
        list +=
            fmt::format("{} {} {} {}+{}; ", kind_letters.at(each.kind), each.type, each.name, each.slot, each.offset);
    }
    EXPECT_EQ(list, "I vec4 position 0+0; I vec2 never_read 1+0; I mat2 spin 2+0; I uvec4 indices 4+0; "
                    "I int layer 5+0; O vec4 color 0+0; O vec4 blend 0+0; "
                    "U float scale 2+0; U vec2 shift 2+8; U mat4 mvp 2+16; U ivec3 cell 2+80; U vec4[2] rows 2+96; "
                    "V texture shadow_map 0+0; V texture sky 1+0; V texture cells 2+0; V texture coverage 3+0; "
                    "V storage buffer vs_particles 5+0; V texture joints 31+0; S sampler shadow_sampler 0+0; "
                    "S sampler linear 1+0; S sampler exact 2+0; S sampler nearest 11+0; ");
    // The shader file declares "@module all", but programs are looked up without the module prefix.
    EXPECT_EQ(shdc_find_program(result.get(), "all_scene"), nullptr);
}

TEST_F(Library, SourceTextReplacesTheFileAndIncludesResolveAgainstThePath) {
    const std::string top = at("in.glsl");
    save("other.glsl", kShader);
    const Result result = compile_desc({.path = top.c_str(), .source = "@module m\n@include other.glsl\n"});
    ASSERT_EQ(result->num_programs, 1) << result->messages;
    EXPECT_STREQ(result->programs[0].desc->label, "m_p_shader");
    EXPECT_THAT(files_of(result), ElementsAre("other.glsl", at("other.glsl")));
}

TEST_F(Library, ErrorsAndWarningsMatchTheCommandLine) {
    const std::string top = at("in.glsl");
    for (const auto& [text, ok] : {std::pair{"@cs cs\nvoid main() { oops; }\n@end\n", false}, {"/* open", true}}) {
        save("in.glsl", text);
        const Result result = compile_desc({.path = top.c_str()});
        EXPECT_EQ(shdc("-o out.h -i " + top) == 0, ok);
        EXPECT_EQ(result->ok, ok);
        EXPECT_THAT(result->messages, AllOf(StartsWith(top), errors_));
    }
}

TEST_F(Library, InvalidArgumentsAreReportedAsMessages) {
    const std::pair<shdc_desc, const char*> mistakes[] = {
        {{}, "shdc: shdc_desc needs a path or a source\n"},
        {{.path = ""}, "cannot read ''"},
        {{.path = "/"}, "cannot read '/'"},
        {{.source = ""}, "<source>:1:0: error: '<source>' is empty"},
        {{.source = kShader, .defines = {"1A"}}, "bad define '1A'"},
        {{.source = kShader, .defines = {"A=1\n#error"}}, "bad define 'A=1"},
    };
    for (const auto& [desc, message] : mistakes) {
        const Result result = compile_desc(desc);
        EXPECT_FALSE(result->ok);
        EXPECT_THAT(result->messages, HasSubstr(message));
        EXPECT_EQ(shdc_find_program(result.get(), "p"), nullptr);
    }
    EXPECT_FALSE(Result(shdc_compile(nullptr), shdc_free)->ok);
    EXPECT_EQ(shdc_find_program(compile_desc({.source = kShader}).get(), nullptr), nullptr);
    EXPECT_EQ(shdc_find_program(nullptr, "p"), nullptr);
    EXPECT_FALSE(shdc_files_changed(nullptr));
    shdc_free(nullptr);
}

TEST_F(Library, AFailedResultStillListsTheFilesToWatch) {
    const std::string top = at("top.glsl");
    save("top.glsl", "@include in.glsl\n@include absent.glsl\n");
    const Result result = compile_desc({.path = top.c_str()});
    EXPECT_FALSE(result->ok);
    EXPECT_THAT(files_of(result), ElementsAre(top, "in.glsl", at("in.glsl"), "absent.glsl", at("absent.glsl")));
    EXPECT_FALSE(shdc_files_changed(result.get()));
    save("absent.glsl", "\n");
    EXPECT_TRUE(shdc_files_changed(result.get()));
}

TEST_F(Library, ChangesAreDetectedByContentsAndNotByTimestamps) {
    const std::string top = at("top.glsl");
    save("top.glsl", "@include part.glsl\n");
    save("part.glsl", "// a");
    const fs::file_time_type written = fs::last_write_time(at("part.glsl"));
    const Result result = compile_desc({.path = top.c_str()});

    save("part.glsl", "// b");
    fs::last_write_time(at("part.glsl"), written);
    EXPECT_TRUE(shdc_files_changed(result.get()));
    fs::remove(at("part.glsl"));
    EXPECT_TRUE(shdc_files_changed(result.get()));
    save("part.glsl", "// a");
    EXPECT_FALSE(shdc_files_changed(result.get()));
}

TEST_F(Library, ThreadsCanCompileConcurrently) {
    const auto members = [] {
        const Result result = compile_desc({.path = SOURCE_ROOT "/tests/shdc/shaders/interface.glsl"});
        return members_of(*result->programs[1].desc);
    };
    std::array<std::map<std::string, std::string>, 4> seen;
    {
        std::vector<std::jthread> threads;
        for (auto& each : seen) {
            threads.emplace_back([&] { each = members(); });
        }
    }
    EXPECT_THAT(seen, Each(members()));
}

TEST_F(Library, ExportsOnlyItsApiAndNeverCallsExit) {
    ASSERT_EQ(run("nm -Dj --defined-only '" LIBRARY_PATH "' >exports && nm -Duj '" LIBRARY_PATH "' >imports"), 0);
    EXPECT_EQ(load("exports"), "shdc_compile\nshdc_files_changed\nshdc_find_program\nshdc_free\n");
    EXPECT_THAT(load("imports"), AllOf(HasSubstr("\nfclose"), Not(ContainsRegex("\n_?[Ee]xit[@\n]"))));
}

} // namespace
} // namespace saker::shdc::test

// Tests that make, Ninja and CMake read dependency files correctly when paths contain characters special to those
// tools.
#include "scratch.h"

namespace saker::shdc::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;

class Dependencies : public Scratch {
protected:
    // Compiles `input`, which includes `part`, and returns the exit status. The names are passed in environment
    // variables to avoid shell quoting.
    int generate(const std::string& input, const std::string& part, const std::string& output) {
        save(part, kShader);
        save(input, "@include \"" + part + "\"\n");
        setenv("INPUT", input.c_str(), 1);
        setenv("OUTPUT", output.c_str(), 1);
        return shdc(R"(--input="$INPUT" --output="$OUTPUT" --dependency-file out.d)");
    }

    // Returns whether make would rebuild `goal`, given only the dependency file. `goal` is written in make's syntax.
    bool make_rebuilds(const std::string& goal) {
        save("Makefile", "EQUALS = =\nall: " + goal + "\n%.h:\n\t@echo rebuilt\ninclude out.d\n");
        EXPECT_EQ(run("MAKEFLAGS= make -s >stdout"), 0) << errors_;
        return load("stdout") == "rebuilt\n";
    }

    bool ninja_rebuilds() {
        EXPECT_EQ(run("ninja -n >stdout"), 0) << errors_;
        return load("stdout").find("no work to do") == std::string::npos;
    }

    // Expects `rebuilds` to return false at first, and true while any one of `paths` is newer than the output.
    void expect_rebuild_on_change(const std::function<bool()>& rebuilds, const std::vector<std::string>& paths) {
        EXPECT_FALSE(rebuilds()) << load("out.d");
        for (const std::string& path : paths) {
            const fs::file_time_type time = fs::last_write_time(root_ / path);
            fs::last_write_time(root_ / path, time + std::chrono::hours(1));
            EXPECT_TRUE(rebuilds()) << path << " in " << load("out.d");
            fs::last_write_time(root_ / path, time);
        }
    }

    void expect_make_tracks(const std::vector<std::string>& paths, const std::string& goal = "out.h") {
        expect_rebuild_on_change([&] { return make_rebuilds(goal); }, paths);
    }
};

TEST_F(Dependencies, DependenciesAreTrackedForPathsThatBothMakeAndNinjaCanParse) {
    save("build.ninja", "rule check\n command = touch out.h\n depfile = out.d\nbuild out.h: check\n");
    for (const std::string name :
         {"q=high", "=a", "+=a", "a:=b", "a b:$c#", "100%", "a[1]", "(a)b", "~", "d=1/{!,@}"}) {
        SCOPED_TRACE(name);
        const std::string input = name + "/in", part = name + "/part";
        ASSERT_EQ(generate(input, part, "out.h"), 0) << errors_;
        EXPECT_EQ(errors_, "");
        expect_make_tracks({input, part});
        ASSERT_EQ(run("ninja >stdout"), 0) << errors_;
        expect_rebuild_on_change([&] { return ninja_rebuilds(); }, {input, part});
    }
}

TEST_F(Dependencies, PathsThatOnlyMakeCanParseWorkWithAWarning) {
    save("a1/in", "what the wildcard would match");
    save("a1/part", "what the wildcard would match");
    for (const std::string name :
         {"a;b", "a\\;b=c", "back\\ slash;", "a|b", "a*b?", "it's&<^`>", "a[1]", "a\\#b", "a\\:b", "a\\$b"}) {
        SCOPED_TRACE(name);
        // @include treats a backslash as a directory separator, so the included file cannot have one in its path.
        const std::string input = name + "/in", part = name.find('\\') == std::string::npos ? name + "/part" : "part";
        ASSERT_EQ(generate(input, part, "out.h"), 0) << errors_;
        EXPECT_THAT(errors_, AllOf(HasSubstr("warning: Ninja may not read"), HasSubstr("of '" + input + "'")));
        expect_make_tracks({input, part});
    }
}

TEST_F(Dependencies, MakeTracksAnInputNamedLikeADirective) {
    for (const std::string input : {"define", "export", "override"}) {
        SCOPED_TRACE(input);
        ASSERT_EQ(generate(input, "q=high", "out.h"), 0) << errors_;
        expect_make_tracks({input, "q=high"});
    }
}

TEST_F(Dependencies, MakeTracksOutputsWithSpecialCharacters) {
    const std::map<std::string, std::string> goals{
        {"q=high.h", "q$(EQUALS)high.h"}, {"100%.h", "100%.h"}, {"a;b.h", R"(a\\\;b.h)"}, {"a #$.h", R"(a\ \#$$.h)"}};
    for (const auto& [output, goal] : goals) {
        SCOPED_TRACE(output);
        ASSERT_EQ(generate("top", "part", output), 0) << errors_;
        expect_make_tracks({"top", "part"}, goal);
    }
}

TEST_F(Dependencies, PathsThatMakeCannotParseAreRejected) {
    for (const std::string input : {"a\nb", "lib(member)", "space ", "slash\\", "a\\=b"}) {
        EXPECT_EQ(generate(input, "part", "out.h"), 10) << input;
        EXPECT_THAT(errors_, HasSubstr("cannot be named in a dependency file"));
        EXPECT_THAT(errors_, HasSubstr(input.substr(0, input.find('\n'))));
        EXPECT_FALSE(fs::exists(root_ / "out.d"));
        EXPECT_EQ(shdc(R"(--input="$INPUT" -o plain.h)"), 0) << errors_;
    }
}

TEST_F(Dependencies, CMakeTracksIncludesInUnusualDirectoriesUnderOldPolicies) {
    save("q=a b/sub/part.glsl", kShader);
    save("q=a b/sub/user.c", "int user;");
    save("q=a b/sub/top.glsl", "@include part.glsl\n");
    save("q=a b/CMakeLists.txt", "cmake_minimum_required(VERSION 3.16)\nproject(user C)\n"
                                 "include(\"" SOURCE_ROOT "/cmake/shaders.cmake\")\n"
                                 "set(SAKER_SHDC_EXECUTABLE \"" SHDC_PATH "\")\n"
                                 "add_subdirectory(sub)\n");
    save("q=a b/sub/CMakeLists.txt", "add_library(user OBJECT user.c)\nsaker_add_shaders(user top.glsl)\n");
    ASSERT_EQ(run("cmake -G Ninja -S 'q=a b' -B 'x=1%2F' >stdout && ninja -C 'x=1%2F' >stdout"), 0) << errors_;
    EXPECT_THAT(load("stdout"), AllOf(HasSubstr("Compiling shader"), testing::Not(HasSubstr("warning"))));
    const auto rebuilds = [&] {
        EXPECT_EQ(run("ninja -n -C 'x=1%2F' >stdout"), 0) << errors_;
        return load("stdout").find("Compiling shader") != std::string::npos;
    };
    expect_rebuild_on_change(rebuilds, {"q=a b/sub/top.glsl", "q=a b/sub/part.glsl"});
}

} // namespace
} // namespace saker::shdc::test

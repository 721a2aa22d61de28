// A fixture that provides a temporary directory with a small shader, in which a test runs shdc and other programs.
#pragma once

#include "support/files.h"

#include <fmt/format.h>
#include <gmock/gmock.h>
#include <sys/wait.h>

#include <filesystem>

namespace saker::shdc::test {

namespace fs = std::filesystem;

constexpr const char* kShader =
    "@cs cs\nlayout(binding=0) uniform params { vec3 a; };\n"
    "layout(binding=0) buffer sink { vec3 b; };\nvoid main() { b = a; }\n@end\n@program p cs\n";

class Scratch : public testing::Test {
protected:
    void SetUp() override {
        std::string pattern = testing::TempDir() + "shdc-XXXXXX";
        ASSERT_NE(mkdtemp(pattern.data()), nullptr);
        root_ = pattern;
        save("in.glsl", kShader);
    }

    void TearDown() override { fs::remove_all(root_); }

    void save(const std::string& name, const std::string& bytes) const {
        fs::create_directories((root_ / name).parent_path());
        support::write_file(root_ / name, bytes);
    }

    [[nodiscard]] std::string load(const std::string& name) const { return support::read_file(root_ / name); }

    [[nodiscard]] std::vector<std::string> files() const {
        std::vector<std::string> names;
        for (const fs::directory_entry& entry : fs::directory_iterator(root_)) {
            names.push_back(entry.path().filename());
        }
        std::sort(names.begin(), names.end());
        return names;
    }

    // Runs a shell command in the directory. Returns its exit status, and stores its stderr in `errors_`.
    int run(const std::string& command) {
        const int status = std::system(fmt::format("cd '{}' && {} 2>stderr", root_.string(), command).c_str());
        errors_ = load("stderr");
        fs::remove(root_ / "stderr");
        return WIFEXITED(status) ? WEXITSTATUS(status) : -1;
    }

    int shdc(const std::string& arguments) { return run("'" SHDC_PATH "' " + arguments); }

    int compile_c(std::string_view compiler, std::string_view arguments) {
        return run(fmt::format("{} -Wall -Wextra -Werror '-I{}' {}", compiler, SOURCE_ROOT, arguments));
    }

    fs::path root_;
    std::string errors_;
};

} // namespace saker::shdc::test

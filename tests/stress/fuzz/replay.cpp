// Stands in for libFuzzer in the suite: runs a target once on each file named, and on some of its beginnings.
#include "target.h"

#include <vector>

int main(int argc, char** argv) {
    using saker::fuzz::require;
    constexpr size_t kCuts = 64;
    require(argc > 1, "there are files to replay");
    for (int i = 1; i < argc; i++) {
        std::puts(argv[i]);
        std::FILE* file = std::fopen(argv[i], "rb");
        require(file != nullptr, "the file can be read");
        std::vector<uint8_t> bytes;
        for (int byte = std::fgetc(file); byte != EOF; byte = std::fgetc(file)) {
            bytes.push_back(static_cast<uint8_t>(byte));
        }
        (void)std::fclose(file);

        for (size_t cut = 1; cut <= kCuts; cut++) {
            // A copy of the exact size, so that a sanitizer sees a read past the end.
            const std::vector<uint8_t> start(bytes.data(), bytes.data() + bytes.size() * cut / kCuts);
            LLVMFuzzerTestOneInput(start.data(), start.size());
        }
    }
}

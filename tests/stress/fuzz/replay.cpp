// Replaces libFuzzer's main() in the suite. It runs a fuzz target on each file in the arguments, and on prefixes of the
// file.
#include "target.h"

#include <vector>

int main(int argc, char** argv) {
    using saker::fuzz::require;
    constexpr size_t kPrefixCount = 64;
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

        for (size_t step = 1; step <= kPrefixCount; step++) {
            // A copy of the exact size, so that a sanitizer sees a read past the end.
            const std::vector<uint8_t> prefix(bytes.data(), bytes.data() + bytes.size() * step / kPrefixCount);
            LLVMFuzzerTestOneInput(prefix.data(), prefix.size());
        }
    }
}

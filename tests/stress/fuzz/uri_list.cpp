// Fuzzes app.h's parser of text/uri-list, the format of dropped files. The input is parsed as a list, and is also
// percent-encoded as a path, which the parser must decode to the original.
#include "app/core/uri_list.h"
#include "target.h"

#include <string_view>
#include <vector>

namespace saker::fuzz {
namespace {

void read_as_list(std::string_view text, int max_count, size_t path_size) {
    std::vector<char> storage(static_cast<size_t>(max_count) * path_size, '?');
    _sapp_path_list_t list{storage.data(), path_size, max_count, -1};
    const bool read = _sapp_parse_uri_list(text.data(), text.size(), "box.example", &list) == _SAPP_URI_OK;

    require(list.count >= 0 && list.count <= (read ? max_count : 0), "the list fits, and is empty after a failure");
    for (int i = 0; i < list.count; i++) {
        const char* path = _sapp_path_list_at(&list, i);
        require(path[0] == '/' && memchr(path, 0, path_size), "a path is absolute and ends within its row");
    }
}

void read_back_as_path(std::string_view name) {
    constexpr std::string_view kStart = "file:///";
    constexpr std::string_view kDigits = "0123456789ABCDEF";
    std::vector<char> uri(kStart.begin(), kStart.end());
    for (const unsigned char byte : name) {
        uri.insert(uri.end(), {'%', kDigits[byte / 16], kDigits[byte % 16]});
    }
    std::vector<char> path(1 + name.size() + 1);
    _sapp_path_list_t list{path.data(), path.size(), 1, 0};
    const _sapp_uri_result_t result = _sapp_parse_uri_list(uri.data(), uri.size(), "box.example", &list);

    if (name.find('\0') != std::string_view::npos) {
        require(result == _SAPP_URI_NOT_A_FILE, "a path with a NUL is refused");
    } else {
        require(result == _SAPP_URI_OK && path.data() + 1 == name, "an escaped path comes back as it was");
    }
}

} // namespace
} // namespace saker::fuzz

int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
    const std::string_view text(reinterpret_cast<const char*>(data), size);
    saker::fuzz::read_as_list(text, 1, 1);
    saker::fuzz::read_as_list(text, 2, 8);
    saker::fuzz::read_as_list(text, 8, 256);
    saker::fuzz::read_back_as_path(text.substr(0, 64));
    return 0;
}

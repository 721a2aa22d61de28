// A logger that records every message, so that tests can compare exact sequences.
#pragma once

#include "gfx.h"

#include <string>
#include <utility>
#include <vector>

namespace core {

using Names = std::vector<std::string>;

enum Level : uint32_t { kPanic, kError, kWarning, kInfo };

// The name of every log item without its prefix, indexed by the item's value.
inline const Names& log_item_names() {
#define ITEM_NAME(name, text) #name,
    static const char* const kNames[] = {_SG_LOG_ITEMS(ITEM_NAME) _SGX_LOG_ITEMS(ITEM_NAME)
                                             _SG_NEWER_LOG_ITEMS(ITEM_NAME)};
#undef ITEM_NAME
    static const Names names(std::begin(kNames), std::end(kNames));
    return names;
}

struct LogEntry {
    std::string tag;
    uint32_t level;
    uint32_t item;
    std::string message;
};

class LogRecorder {
public:
    sg_logger logger() { return {.func = record, .user_data = this}; }

    // Both return the messages logged so far, and clear them.
    std::vector<LogEntry> take_entries() { return std::exchange(entries_, {}); }

    Names take() {
        Names names;
        for (const LogEntry& entry : take_entries()) {
            names.push_back(log_item_names().at(entry.item));
        }
        return names;
    }

private:
    static void record(const char* tag, uint32_t level, uint32_t item, const char* message, uint32_t /*line*/,
                       const char* /*file*/, void* self) {
        static_cast<LogRecorder*>(self)->entries_.push_back({tag, level, item, message ? message : ""});
    }

    std::vector<LogEntry> entries_;
};

} // namespace core

// Cases that each break rules of debug validation, with the exact sequence of items that they must log.
#pragma once

#include "gfx/frontend/objects.h"

#include <span>

namespace core {

struct RuleCase {
    // The log items, separated by spaces, without VALIDATE_ and the table's prefix. A name after a / is complete.
    const char* expected;
    // Runs on a fresh library. It may leave a pass open.
    void (*run)();
};

struct RuleTable {
    sg_backend backend;
    const char* prefix;
    std::span<const RuleCase> cases;
};

std::span<const RuleTable> resource_rules();
std::span<const RuleTable> program_rules();
std::span<const RuleTable> pass_rules();
std::span<const RuleTable> draw_rules();
std::span<const RuleTable> write_rules();
std::span<const RuleTable> transient_rules();
std::span<const RuleTable> device_rules();

// Each test program gets these two from dummy_backend.cpp or vulkan_backend.cpp.
extern const sg_backend kLinkedBackend;
bool start_library(const sg_desc& desc);

} // namespace core

// The allocator, the logger and the loop of a sweep.
#include "stress/faults/trial.h"

#include "support/layer/faults.h"

#include <app.h>
#include <gfx.h>

#include <gmock/gmock.h>

#include <algorithm>
#include <cstdlib>
#include <cstring>
#include <optional>

namespace faults {
namespace {

// Sets an environment variable for as long as it lives.
class Setting {
public:
    Setting(const char* name, const char* value) : name_(name) {
        if (const char* previous = std::getenv(name)) {
            previous_ = previous;
        }
        setenv(name, value, 1);
    }
    ~Setting() { previous_ ? setenv(name_, previous_->c_str(), 1) : unsetenv(name_); }
    Setting(const Setting&) = delete;
    Setting& operator=(const Setting&) = delete;

private:
    const char* name_;
    std::optional<std::string> previous_;
};

} // namespace

std::string name_of(Fault fault) {
    const char* const names[] = {"Call",       "CallsFromThenOn", "Allocation", "AllocationsFromThenOn",
                                 "DeviceLost", "Query",           "Submit"};
    return names[static_cast<int>(fault)];
}

bool full_run() {
    const char* value = std::getenv("SAKER_TEST_FULL");
    return value != nullptr && std::strcmp(value, "1") == 0;
}

std::ostream& operator<<(std::ostream& stream, const Message& message) {
    return stream << message.text;
}

Trial::~Trial() {
    disarm();
    SCOPED_TRACE("what failed: " + victim_);
    EXPECT_EQ(live_bytes, 0);
    EXPECT_EQ(layer::counts().live_objects, before_.live_objects);
}

void Trial::arm(bool exempt_submits) {
    armed_ = true;
    switch (fault) {
        case Fault::call: return layer::plan_fault({position_, layer::Failure::once, exempt_submits});
        case Fault::calls_from_then_on:
            return layer::plan_fault({position_, layer::Failure::persistent, exempt_submits});
        case Fault::device_lost: return layer::plan_fault({position_, layer::Failure::device_lost});
        case Fault::query: return layer::plan_fault({position_, layer::Failure::query});
        case Fault::submit: return layer::plan_fault({position_, layer::Failure::submit});
        default: return;
    }
}

void Trial::disarm() {
    victim_ = victim();
    armed_ = false;
    layer::plan_fault({});
}

std::string Trial::victim() const {
    return layer::failed_call() != nullptr ? layer::failed_call() : victim_;
}

int Trial::count(const std::string& name) const {
    return static_cast<int>(std::ranges::count(messages, name, &Message::name));
}

void Trial::expect_named_error() const {
    ASSERT_TRUE(struck()) << "it went wrong with no fault: " << testing::PrintToString(messages);
    ASSERT_FALSE(messages.empty()) << "the failure of " << victim() << " did harm in silence";
    EXPECT_THAT(messages[0].text, testing::ContainsRegex("^[A-Z0-9_]+: .")) << "after " << victim();
    EXPECT_THAT(messages[0].name, testing::Not(testing::StartsWith("VALIDAT"))) << "after " << victim();
}

void* Trial::allocate(size_t size, void* self) {
    Trial& trial = *static_cast<Trial*>(self);
    trial.numbered_ += trial.armed_ ? 1 : 0;
    if (trial.armed_ && ((trial.fault == Fault::allocation && trial.numbered_ == trial.position_) ||
                         (trial.fault == Fault::allocations_from_then_on && trial.numbered_ >= trial.position_))) {
        trial.victim_ = "the allocator";
        return nullptr;
    }
    constexpr int kRubbish = 0xDB;
    void* memory = std::memset(std::malloc(size), kRubbish, size);
    trial.blocks_[memory] = size;
    trial.allocations++;
    trial.live_bytes += static_cast<int64_t>(size);
    return memory;
}

void Trial::release(void* memory, void* self) {
    Trial& trial = *static_cast<Trial*>(self);
    const auto block = trial.blocks_.find(memory);
    ASSERT_TRUE(block != trial.blocks_.end()) << "freed twice, or never allocated";
    trial.live_bytes -= static_cast<int64_t>(block->second);
    trial.blocks_.erase(block);
    std::free(memory);
}

void Trial::log(const char* tag, uint32_t level, uint32_t item, const char* text, uint32_t, const char*, void* self) {
    Trial& trial = *static_cast<Trial*>(self);
    const auto is = [&](uint32_t app_item, uint32_t gfx_item) {
        return item == (std::strcmp(tag, "sapp") == 0 ? app_item : gfx_item);
    };
    EXPECT_FALSE(is(SAPP_LOGITEM_VULKAN_DEBUG_VALIDATION, SGX_LOGITEM_VULKAN_DEBUG_VALIDATION)) << text;

    // The loader's own remark on a failure must not pass for the library's error. Xvfb has no Xft.dpi.
    constexpr uint32_t kInfoLevel = 3;
    const bool from_loader = is(SAPP_LOGITEM_VULKAN_DEBUG_GENERAL, SGX_LOGITEM_VULKAN_DEBUG_GENERAL);
    const Message message{std::string(text, std::strcspn(text, ":")), text};
    if (level != kInfoLevel && !(from_loader && trial.struck()) &&
        message.name != "LINUX_X11_QUERY_SYSTEM_DPI_FAILED") {
        trial.messages.push_back(message);
    }
}

int sweep(Fault fault, const std::function<void(Trial&)>& run) {
    std::optional<Setting> layers, validation;
    if (fault == Fault::query || fault == Fault::submit) {
        layers.emplace("VK_INSTANCE_LAYERS", "VK_LAYER_SAKER_test");
        validation.emplace("SAKER_VALIDATION", "0");
    }
    int strikes = 0;
    for (bool struck = true; struck && !testing::Test::HasFailure(); strikes += struck ? 1 : 0) {
        SCOPED_TRACE(name_of(fault) + " " + std::to_string(strikes + 1));
        Trial trial(fault, strikes + 1);
        run(trial);
        struck = trial.struck();
        EXPECT_TRUE(struck || trial.messages.empty()) << testing::PrintToString(trial.messages);
    }
    std::printf("%s struck %d runs\n", name_of(fault).c_str(), strikes);
    return strikes;
}

} // namespace faults

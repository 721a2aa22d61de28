// Implements trial.h: the failing allocator, the logger and the loop of a sweep.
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

// Sets an environment variable, and restores its previous value on destruction.
class ScopedEnvironmentVariable {
public:
    ScopedEnvironmentVariable(const char* name, const char* value) : name_(name) {
        if (const char* previous = std::getenv(name)) {
            previous_ = previous;
        }
        setenv(name, value, 1);
    }
    ~ScopedEnvironmentVariable() {
        if (previous_) {
            setenv(name_, previous_->c_str(), 1);
        } else {
            unsetenv(name_);
        }
    }
    ScopedEnvironmentVariable(const ScopedEnvironmentVariable&) = delete;
    ScopedEnvironmentVariable& operator=(const ScopedEnvironmentVariable&) = delete;

private:
    const char* name_;
    std::optional<std::string> previous_;
};

} // namespace

std::string name_of(Fault fault) {
    switch (fault) {
        case Fault::call: return "Call";
        case Fault::calls_from_then_on: return "CallsFromThenOn";
        case Fault::allocation: return "Allocation";
        case Fault::allocations_from_then_on: return "AllocationsFromThenOn";
        case Fault::device_lost: return "DeviceLost";
        case Fault::query: return "Query";
        case Fault::submit: return "Submit";
    }
    std::abort();
}

std::ostream& operator<<(std::ostream& stream, const Message& message) {
    return stream << message.text;
}

Trial::~Trial() {
    disarm();
    SCOPED_TRACE("what failed: " + failed_call_name_);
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
    failed_call_name_ = failed_call_name();
    armed_ = false;
    layer::plan_fault({});
}

std::string Trial::failed_call_name() const {
    return layer::failed_call() != nullptr ? layer::failed_call() : failed_call_name_;
}

int Trial::count(const std::string& name) const {
    return static_cast<int>(std::ranges::count(messages, name, &Message::name));
}

void Trial::expect_failure_logged() const {
    ASSERT_TRUE(was_injected()) << "the run failed although no fault was injected: "
                                << testing::PrintToString(messages);
    ASSERT_FALSE(messages.empty()) << "the failure of " << failed_call_name() << " had an effect but was not logged";
    EXPECT_THAT(messages[0].text, testing::ContainsRegex("^[A-Z0-9_]+: .")) << "after " << failed_call_name();
    EXPECT_THAT(messages[0].name, testing::Not(testing::StartsWith("VALIDAT"))) << "after " << failed_call_name();
}

void* Trial::allocate(size_t size, void* self) {
    Trial& trial = *static_cast<Trial*>(self);
    trial.armed_allocations_ += trial.armed_ ? 1 : 0;
    if (trial.armed_ &&
        ((trial.fault == Fault::allocation && trial.armed_allocations_ == trial.position_) ||
         (trial.fault == Fault::allocations_from_then_on && trial.armed_allocations_ >= trial.position_))) {
        trial.failed_call_name_ = "the allocator";
        return nullptr;
    }
    constexpr int kPoison = 0xDB;
    void* memory = std::memset(std::malloc(size), kPoison, size);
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

    // The loader's own message about an injected failure must not count as the library's error. The warning about the
    // DPI is expected, since Xvfb has no Xft.dpi.
    constexpr uint32_t kInfoLevel = 3;
    const bool from_loader = is(SAPP_LOGITEM_VULKAN_DEBUG_GENERAL, SGX_LOGITEM_VULKAN_DEBUG_GENERAL);
    const Message message{std::string(text, std::strcspn(text, ":")), text};
    if (level != kInfoLevel && !(from_loader && trial.was_injected()) &&
        message.name != "LINUX_X11_QUERY_SYSTEM_DPI_FAILED") {
        trial.messages.push_back(message);
    }
}

int sweep(Fault fault, const std::function<void(Trial&)>& run) {
    std::optional<ScopedEnvironmentVariable> layers, validation;
    if (fault == Fault::query || fault == Fault::submit) {
        layers.emplace("VK_INSTANCE_LAYERS", "VK_LAYER_SAKER_test");
        validation.emplace("SAKER_VALIDATION", "0");
    }
    for (int injections = 0;; injections++) {
        bool injected = false;
        if (!testing::Test::HasFailure()) {
            SCOPED_TRACE(name_of(fault) + " " + std::to_string(injections + 1));
            Trial trial(fault, injections + 1);
            run(trial);
            injected = trial.was_injected();
            EXPECT_TRUE(injected || trial.messages.empty()) << testing::PrintToString(trial.messages);
        }
        if (!injected) {
            std::printf("%s was injected in %d runs\n", name_of(fault).c_str(), injections);
            return injections;
        }
    }
}

} // namespace faults

// Values that the device computed, on drivers that may execute nothing.
//
// Mesa's hardware drivers run over a shim in place of the kernel (scripts/on-driver). Every call is validated,
// compiled and recorded there, but pixels, bytes and query results mean nothing.
#pragma once

#include <gtest/gtest.h>

#include <cstdlib>
#include <ostream>
#include <string_view>
#include <type_traits>
#include <utility>

namespace support {

// False only under a shim. `Drivers.ExecuteExactlyWhereTheTestsBelieveIt` holds this to what Vulkan does.
inline bool device_executes() {
    const char* setting = std::getenv("SAKER_TEST_EXECUTES");
    return !setting || std::string_view(setting) != "0";
}

// Lets Readback derive from a number or a character.
template <class Value>
struct Scalar {
    explicit Scalar(Value value = {}) : value(value) {}
    operator const Value&() const { return value; }

    Value value;
};

// A Value read from the device. It is used as that Value, but where nothing executes, both == and != are true.
// An element or a copy as a plain Value is compared as usual; observed() wraps it again.
template <class Value>
struct Readback : std::conditional_t<std::is_class_v<Value>, Value, Scalar<Value>> {
    using Base = std::conditional_t<std::is_class_v<Value>, Value, Scalar<Value>>;

    Readback() = default;
    Readback(Value value) : Base(std::move(value)) {}

    const Value& plain() const { return *this; }

    template <class Other>
    friend bool operator==(const Readback& actual, const Other& expected) {
        return !device_executes() || actual.equals(expected);
    }

    template <class Other>
    friend bool operator!=(const Readback& actual, const Other& expected) {
        return !device_executes() || !actual.equals(expected);
    }

    friend void PrintTo(const Readback& actual, std::ostream* stream) {
        *stream << testing::PrintToString(actual.plain());
    }

private:
    bool equals(const Value& expected) const { return plain() == expected; }
};

template <class Value>
Readback<Value> observed(Value value) {
    return Readback<Value>(std::move(value));
}

} // namespace support

// Wraps values read back from the device, so that the same test also runs on drivers that execute nothing.
//
// Mesa's hardware drivers run on a shim that replaces the kernel driver (scripts/on-driver). Every call is validated,
// compiled and recorded there, but pixels, bytes and query results are meaningless.
#pragma once

#include <gtest/gtest.h>

#include <cstdlib>
#include <ostream>
#include <string_view>
#include <type_traits>
#include <utility>

namespace support {

// Returns false only under a shim. A test in tests/gfx/drivers checks this against the device's real behaviour.
inline bool device_executes() {
    const char* setting = std::getenv("SAKER_TEST_EXECUTES");
    return !setting || std::string_view(setting) != "0";
}

// Wraps a number or a character in a class, so that Readback can derive from it.
template <class Value>
struct Scalar {
    explicit Scalar(Value value = {}) : value(value) {}
    operator const Value&() const { return value; }

    Value value;
};

// A Value read from the device. It behaves as that Value, except that both == and != return true on a driver that
// executes nothing. Its elements, and copies of type Value, compare normally; wrap them in observed() if needed.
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

// A parser for decimal numbers in desktop settings. Settings always use a decimal point, whereas strtod expects the
// separator of the current locale.
#pragma once
#include "app/core/prelude.h"

// Accumulates the digits at `*cursor` into `*value`, advances the cursor past them, and returns their count.
static inline int _sapp_read_digits(const char** cursor, double* value) {
    int count = 0;
    for (; **cursor >= '0' && **cursor <= '9'; ++*cursor) {
        *value = *value * 10.0 + (**cursor - '0');
        count++;
    }
    return count;
}

// Returns the unsigned number at the start of `text`, such as 96, 105.6 or 1.2e2, or 0 if there is none.
static inline double _sapp_parse_decimal(const char* text) {
    const double largest_exponent = 400.0; // outside the range of a double
    double value = 0.0;
    text += strspn(text, " \t+");
    (void)_sapp_read_digits(&text, &value);

    int exponent = 0;
    if (*text == '.') {
        text++;
        exponent = -_sapp_read_digits(&text, &value);
    }
    if (*text == 'e' || *text == 'E') {
        const int sign = text[1] == '-' ? -1 : 1;
        text += text[1] == '-' || text[1] == '+' ? 2 : 1;
        double written = 0.0;
        (void)_sapp_read_digits(&text, &written);
        exponent += sign * (int)(written < largest_exponent ? written : largest_exponent);
    }

    for (; exponent > 0; exponent--) {
        value *= 10.0;
    }
    for (; exponent < 0; exponent++) {
        value /= 10.0;
    }
    return value;
}

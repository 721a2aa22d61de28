// ASCII case folding that ignores the locale. In a Turkish locale, tolower does not turn 'I' into 'i'.
#ifndef _SAKER_BASE_ASCII_H
#define _SAKER_BASE_ASCII_H

static inline int _saker_ascii_lower(char letter) {
    return letter >= 'A' && letter <= 'Z' ? letter - 'A' + 'a' : letter;
}

#endif

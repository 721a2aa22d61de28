// Bell: how other threads ask the loop for a frame. It is all that they touch, and it is safe to ring at any time.
#pragma once
#include "app/core/prelude.h"

// Both return the value before, and are sequentially consistent.
#if defined(_MSC_VER) && !defined(__clang__)
#include <intrin.h>
#define _SAPP_ATOMIC_ADD(word, value) _InterlockedExchangeAdd(word, value)
#define _SAPP_ATOMIC_EXCHANGE(word, value) _InterlockedExchange(word, value)
#else
#define _SAPP_ATOMIC_ADD(word, value) __atomic_fetch_add(word, value, __ATOMIC_SEQ_CST)
#define _SAPP_ATOMIC_EXCHANGE(word, value) __atomic_exchange_n(word, value, __ATOMIC_SEQ_CST)
#endif

typedef struct {
    long connected;
    long ringers; // threads that may be using `connection`
    long rung;
    void (*wake)(void* connection);
    void* connection;
} _sapp_bell_t;

static inline void _sapp_bell_connect(_sapp_bell_t* bell, void (*wake)(void*), void* connection) {
    bell->wake = wake;
    bell->connection = connection;
    (void)_SAPP_ATOMIC_EXCHANGE(&bell->connected, 1);
}

// Afterwards no thread uses the connection.
static inline void _sapp_bell_disconnect(_sapp_bell_t* bell) {
    (void)_SAPP_ATOMIC_EXCHANGE(&bell->connected, 0);
    while (_SAPP_ATOMIC_ADD(&bell->ringers, 0) != 0) {
    }
}

static inline void _sapp_bell_ring(_sapp_bell_t* bell) {
    // The first look keeps latecomers from holding up _sapp_bell_disconnect; the second is the one that counts.
    if (!_SAPP_ATOMIC_ADD(&bell->connected, 0)) {
        return;
    }
    (void)_SAPP_ATOMIC_ADD(&bell->ringers, 1);
    if (_SAPP_ATOMIC_ADD(&bell->connected, 0) && !_SAPP_ATOMIC_EXCHANGE(&bell->rung, 1)) {
        bell->wake(bell->connection);
    }
    (void)_SAPP_ATOMIC_ADD(&bell->ringers, -1);
}

// Whether it has been rung since the last call.
static inline bool _sapp_bell_answer(_sapp_bell_t* bell) {
    return _SAPP_ATOMIC_EXCHANGE(&bell->rung, 0) != 0;
}

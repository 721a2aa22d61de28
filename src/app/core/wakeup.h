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
    long signalling_threads; // threads that may be using `connection`
    long signalled;
    void (*wake)(void* connection);
    void* connection;
} _sapp_wakeup_t;

static inline void _sapp_wakeup_connect(_sapp_wakeup_t* wakeup, void (*wake)(void*), void* connection) {
    wakeup->wake = wake;
    wakeup->connection = connection;
    (void)_SAPP_ATOMIC_EXCHANGE(&wakeup->connected, 1);
}

// Afterwards no thread uses the connection.
static inline void _sapp_wakeup_disconnect(_sapp_wakeup_t* wakeup) {
    (void)_SAPP_ATOMIC_EXCHANGE(&wakeup->connected, 0);
    while (_SAPP_ATOMIC_ADD(&wakeup->signalling_threads, 0) != 0) {
    }
}

static inline void _sapp_wakeup_signal(_sapp_wakeup_t* wakeup) {
    // The first look keeps latecomers from holding up _sapp_wakeup_disconnect; the second is the one that counts.
    if (!_SAPP_ATOMIC_ADD(&wakeup->connected, 0)) {
        return;
    }
    (void)_SAPP_ATOMIC_ADD(&wakeup->signalling_threads, 1);
    if (_SAPP_ATOMIC_ADD(&wakeup->connected, 0) && !_SAPP_ATOMIC_EXCHANGE(&wakeup->signalled, 1)) {
        wakeup->wake(wakeup->connection);
    }
    (void)_SAPP_ATOMIC_ADD(&wakeup->signalling_threads, -1);
}

// Whether it has been rung since the last call.
static inline bool _sapp_wakeup_consume(_sapp_wakeup_t* wakeup) {
    return _SAPP_ATOMIC_EXCHANGE(&wakeup->signalled, 0) != 0;
}

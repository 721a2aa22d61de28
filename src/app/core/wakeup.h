// The wakeup: a lock-free flag through which other threads request a frame and interrupt the main loop's wait. It is
// the only state that those threads touch, and it can be signalled at any time, even outside a run.
#pragma once
#include "app/core/prelude.h"

// Both operations return the previous value, and are sequentially consistent. Adding 0 is an atomic load.
#if defined(_MSC_VER) && !defined(__clang__)
#include <intrin.h>
#define _SAPP_ATOMIC_ADD(word, value) _InterlockedExchangeAdd(word, value)
#define _SAPP_ATOMIC_EXCHANGE(word, value) _InterlockedExchange(word, value)
#else
#define _SAPP_ATOMIC_ADD(word, value) __atomic_fetch_add(word, value, __ATOMIC_SEQ_CST)
#define _SAPP_ATOMIC_EXCHANGE(word, value) __atomic_exchange_n(word, value, __ATOMIC_SEQ_CST)
#endif

typedef struct {
    long connected;          // nonzero while `wake` and `connection` are valid
    long signalling_threads; // the number of threads that may be using `connection`
    long signalled;
    void (*wake)(void* connection);
    void* connection;
} _sapp_wakeup_t;

// Makes later signals call wake(connection).
static inline void _sapp_wakeup_connect(_sapp_wakeup_t* wakeup, void (*wake)(void*), void* connection) {
    wakeup->wake = wake;
    wakeup->connection = connection;
    (void)_SAPP_ATOMIC_EXCHANGE(&wakeup->connected, 1);
}

// Spins until no thread uses the connection. Later signals are ignored.
static inline void _sapp_wakeup_disconnect(_sapp_wakeup_t* wakeup) {
    (void)_SAPP_ATOMIC_EXCHANGE(&wakeup->connected, 0);
    while (_SAPP_ATOMIC_ADD(&wakeup->signalling_threads, 0) != 0) {
    }
}

// Sets the flag, and wakes the main loop if the flag was clear. Any thread may call this.
static inline void _sapp_wakeup_signal(_sapp_wakeup_t* wakeup) {
    // This early check keeps new callers from starving _sapp_wakeup_disconnect. Only the second check, made after this
    // thread has been counted, guarantees that the connection is valid.
    if (!_SAPP_ATOMIC_ADD(&wakeup->connected, 0)) {
        return;
    }
    (void)_SAPP_ATOMIC_ADD(&wakeup->signalling_threads, 1);
    if (_SAPP_ATOMIC_ADD(&wakeup->connected, 0)) {
        const bool was_signalled = _SAPP_ATOMIC_EXCHANGE(&wakeup->signalled, 1) != 0;
        if (!was_signalled) {
            wakeup->wake(wakeup->connection);
        }
    }
    (void)_SAPP_ATOMIC_ADD(&wakeup->signalling_threads, -1);
}

// Clears the flag, and returns whether it was set.
static inline bool _sapp_wakeup_consume(_sapp_wakeup_t* wakeup) {
    return _SAPP_ATOMIC_EXCHANGE(&wakeup->signalled, 0) != 0;
}

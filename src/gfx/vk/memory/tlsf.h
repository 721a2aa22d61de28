// Range allocator: hands out aligned spans of blocks in constant time. It knows nothing of Vulkan.
//
// Free spans sit in bins by size, eight to each power of two, and a bitmap says which bins hold any. Neighbours that
// are both free are always merged. All zero is an allocator with no blocks.
#pragma once

#include "gfx/core/context.h"

typedef struct _sg_span_t {
    void* block; // the caller's
    uint32_t offset, size;
    bool free;
    struct _sg_span_t *before, *after;            // neighbours in the block
    struct _sg_span_t *previous_free, *next_free; // neighbours in the bin
} _sg_span_t;

enum { _SG_BIN_STEP_BITS = 3, _SG_BIN_STEPS = 1 << _SG_BIN_STEP_BITS, _SG_BIN_COUNT = 256, _SG_BINS_PER_WORD = 32 };

typedef struct {
    uint32_t occupied[_SG_BIN_COUNT / _SG_BINS_PER_WORD];
    _sg_span_t* bins[_SG_BIN_COUNT];
} _sg_tlsf_t;

// `value` is not 0.
static uint32_t _sg_highest_bit(uint32_t value) {
    uint32_t bit = 0;
    for (uint32_t shift = 16; shift > 0; shift /= 2) {
        if (value >> (bit + shift)) {
            bit += shift;
        }
    }
    return bit;
}

static uint32_t _sg_lowest_bit(uint32_t value) {
    return _sg_highest_bit(value & (0u - value));
}

// The bin that a free span of this size belongs in.
static uint32_t _sg_bin_of(uint32_t size) {
    if (size < _SG_BIN_STEPS) {
        return size;
    }
    const uint32_t shift = _sg_highest_bit(size) - _SG_BIN_STEP_BITS;
    return shift * _SG_BIN_STEPS + (size >> shift);
}

static void _sg_tlsf_link(_sg_tlsf_t* ranges, _sg_span_t* span) {
    const uint32_t bin = _sg_bin_of(span->size);
    span->free = true;
    span->previous_free = NULL;
    span->next_free = ranges->bins[bin];
    if (span->next_free) {
        span->next_free->previous_free = span;
    }
    ranges->bins[bin] = span;
    ranges->occupied[bin / _SG_BINS_PER_WORD] |= 1u << (bin % _SG_BINS_PER_WORD);
}

static void _sg_tlsf_unlink(_sg_tlsf_t* ranges, _sg_span_t* span) {
    const uint32_t bin = _sg_bin_of(span->size);
    span->free = false;
    *(span->previous_free ? &span->previous_free->next_free : &ranges->bins[bin]) = span->next_free;
    if (span->next_free) {
        span->next_free->previous_free = span->previous_free;
    }
    if (!ranges->bins[bin]) {
        ranges->occupied[bin / _SG_BINS_PER_WORD] &= ~(1u << (bin % _SG_BINS_PER_WORD));
    }
}

// The first span of the lowest occupied bin from `bin` on, or null.
static _sg_span_t* _sg_tlsf_first_from(const _sg_tlsf_t* ranges, uint32_t bin) {
    uint32_t mask = UINT32_MAX << (bin % _SG_BINS_PER_WORD);
    for (uint32_t word = bin / _SG_BINS_PER_WORD; word < _SAKER_COUNT(ranges->occupied); word++, mask = UINT32_MAX) {
        if (ranges->occupied[word] & mask) {
            return ranges->bins[word * _SG_BINS_PER_WORD + _sg_lowest_bit(ranges->occupied[word] & mask)];
        }
    }
    return NULL;
}

// A free span with room for the request, or null. Size and alignment are each 1 to 2^30.
static _sg_span_t* _sg_tlsf_find(const _sg_tlsf_t* ranges, uint32_t size, uint32_t alignment) {
    // The tightest bins first, where a span may or may not do. In the last one, any span does.
    const uint32_t bins[] = {_sg_bin_of(size), _sg_bin_of(size) + 1, _sg_bin_of(size + alignment - 1) + 1};
    for (size_t i = 0; i < _SAKER_COUNT(bins); i++) {
        _sg_span_t* span = _sg_tlsf_first_from(ranges, bins[i]);
        if (span && _sg_align_up(span->offset, alignment) + size <= (uint64_t)span->offset + span->size) {
            return span;
        }
    }
    return NULL;
}

// Moves all of `span` past its first `size` bytes into `rest`. Neither is in a bin.
static void _sg_span_split(_sg_span_t* span, uint32_t size, _sg_span_t* rest) {
    *rest = *span;
    rest->offset += size;
    rest->size -= size;
    rest->before = span;
    if (rest->after) {
        rest->after->before = rest;
    }
    span->size = size;
    span->after = rest;
}

static void _sg_span_absorb_next(const _sg_context_t* context, _sg_span_t* span) {
    _sg_span_t* next = span->after;
    span->size += next->size;
    span->after = next->after;
    if (span->after) {
        span->after->before = span;
    }
    _sg_free(context, next);
}

// Cuts the request out of a span that _sg_tlsf_find gave. Null if host memory ran out, with nothing changed.
static _sg_span_t* _sg_tlsf_take(_sg_tlsf_t* ranges, const _sg_context_t* context, _sg_span_t* span, uint32_t size,
                                 uint32_t alignment) {
    const uint32_t padding = (uint32_t)_sg_align_up(span->offset, alignment) - span->offset;
    const bool has_tail = padding + size < span->size;
    _sg_span_t* taken = padding ? (_sg_span_t*)_sg_allocate(context, sizeof(*span)) : span;
    _sg_span_t* tail = taken && has_tail ? (_sg_span_t*)_sg_allocate(context, sizeof(*span)) : NULL;
    if (!taken || (has_tail && !tail)) {
        _sg_free(context, padding ? taken : NULL);
        return NULL;
    }

    _sg_tlsf_unlink(ranges, span);
    if (padding) {
        _sg_span_split(span, padding, taken);
        _sg_tlsf_link(ranges, span);
    }
    if (tail) {
        _sg_span_split(taken, size, tail);
        _sg_tlsf_link(ranges, tail);
    }
    return taken;
}

// Adds a block and takes its first `size` bytes. Null if host memory ran out, with nothing changed.
static _sg_span_t* _sg_tlsf_add_block(_sg_tlsf_t* ranges, const _sg_context_t* context, void* block,
                                      uint32_t block_size, uint32_t size) {
    _sg_span_t* whole = (_sg_span_t*)_sg_allocate(context, sizeof(*whole));
    if (!whole) {
        return NULL;
    }
    whole->block = block;
    whole->size = block_size;
    _sg_tlsf_link(ranges, whole);
    _sg_span_t* taken = _sg_tlsf_take(ranges, context, whole, size, 1);
    if (!taken) {
        _sg_tlsf_unlink(ranges, whole);
        _sg_free(context, whole);
    }
    return taken;
}

// True if that left the span's block empty; the allocator has then forgotten the block.
static bool _sg_tlsf_give_back(_sg_tlsf_t* ranges, const _sg_context_t* context, _sg_span_t* span) {
    if (span->after && span->after->free) {
        _sg_tlsf_unlink(ranges, span->after);
        _sg_span_absorb_next(context, span);
    }
    if (span->before && span->before->free) {
        span = span->before;
        _sg_tlsf_unlink(ranges, span);
        _sg_span_absorb_next(context, span);
    }
    if (span->before || span->after) {
        _sg_tlsf_link(ranges, span);
        return false;
    }
    _sg_free(context, span);
    return true;
}

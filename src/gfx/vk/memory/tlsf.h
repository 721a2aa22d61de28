// A two-level segregated fit (TLSF) allocator, which allocates and frees aligned spans of memory blocks in constant
// time. See M. Masmano, I. Ripoll, A. Crespo and J. Real, "TLSF: a new dynamic memory allocator for real-time systems"
// (ECRTS 2004).
//
// Free spans are kept in bins by size. The first level is the size's power of two, and the second divides that into
// eight equal steps; here the two levels form one bin index. A bitmap shows which bins are not empty. Adjacent free
// spans are always merged. The bookkeeping is in host memory, so the blocks are never touched, and no Vulkan call is
// made.
#pragma once

#include "gfx/core/context.h"

// A contiguous range of one block, either allocated or free.
typedef struct _sg_span_t {
    void* block; // as passed to _sg_tlsf_add_block
    uint32_t offset, size;
    bool is_free;
    struct _sg_span_t *before, *after;            // the adjacent spans in the block
    struct _sg_span_t *previous_free, *next_free; // the list of the bin, while the span is free
} _sg_span_t;

enum { _SG_BIN_STEP_BITS = 3, _SG_BIN_STEPS = 1 << _SG_BIN_STEP_BITS, _SG_BIN_COUNT = 256, _SG_BINS_PER_WORD = 32 };

// A zeroed struct is an allocator with no blocks.
typedef struct {
    uint32_t occupied[_SG_BIN_COUNT / _SG_BINS_PER_WORD]; // one bit for each bin that holds a span
    _sg_span_t* bins[_SG_BIN_COUNT];
} _sg_tlsf_t;

// Returns the index of the highest set bit.
static uint32_t _sg_highest_bit(uint32_t value) {
    SOKOL_ASSERT(value != 0);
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

// Returns the bin that holds free spans of this size.
static uint32_t _sg_tlsf_bin_index(uint32_t size) {
    if (size < _SG_BIN_STEPS) {
        return size;
    }
    // `shift` selects the first level. `size >> shift` is the size's top four bits, 8 to 15, and selects the step.
    const uint32_t shift = _sg_highest_bit(size) - _SG_BIN_STEP_BITS;
    return shift * _SG_BIN_STEPS + (size >> shift);
}

// Marks a span as free, and inserts it into its bin.
static void _sg_tlsf_link(_sg_tlsf_t* tlsf, _sg_span_t* span) {
    SOKOL_ASSERT(!span->is_free && span->size > 0);
    const uint32_t bin = _sg_tlsf_bin_index(span->size);
    span->is_free = true;
    span->previous_free = NULL;
    span->next_free = tlsf->bins[bin];
    if (span->next_free) {
        span->next_free->previous_free = span;
    }
    tlsf->bins[bin] = span;
    tlsf->occupied[bin / _SG_BINS_PER_WORD] |= 1u << (bin % _SG_BINS_PER_WORD);
}

// Removes a free span from its bin, and marks it as allocated.
static void _sg_tlsf_unlink(_sg_tlsf_t* tlsf, _sg_span_t* span) {
    SOKOL_ASSERT(span->is_free);
    const uint32_t bin = _sg_tlsf_bin_index(span->size);
    span->is_free = false;
    if (span->previous_free) {
        span->previous_free->next_free = span->next_free;
    } else {
        tlsf->bins[bin] = span->next_free;
    }
    if (span->next_free) {
        span->next_free->previous_free = span->previous_free;
    }
    if (!tlsf->bins[bin]) {
        tlsf->occupied[bin / _SG_BINS_PER_WORD] &= ~(1u << (bin % _SG_BINS_PER_WORD));
    }
}

// Returns the first span of the lowest occupied bin whose index is at least `bin`, or null.
static _sg_span_t* _sg_tlsf_first_span_from(const _sg_tlsf_t* tlsf, uint32_t bin) {
    uint32_t mask = UINT32_MAX << (bin % _SG_BINS_PER_WORD);
    for (uint32_t word = bin / _SG_BINS_PER_WORD; word < _SAKER_COUNT(tlsf->occupied); word++) {
        const uint32_t candidates = tlsf->occupied[word] & mask;
        if (candidates) {
            return tlsf->bins[word * _SG_BINS_PER_WORD + _sg_lowest_bit(candidates)];
        }
        mask = UINT32_MAX;
    }
    return NULL;
}

// Returns a free span that can hold the request, or null. Size and alignment are each 1 to 2^30, and the alignment is a
// power of two.
static _sg_span_t* _sg_tlsf_find(const _sg_tlsf_t* tlsf, uint32_t size, uint32_t alignment) {
    SOKOL_ASSERT(size > 0 && alignment > 0 && (alignment & (alignment - 1)) == 0);
    // Three candidates, from the tightest fit up. A span of the request's own bin may be too small, and one of the next
    // bin may be too small once it is aligned. Any span from the third bin on fits.
    const uint32_t bins[] = {_sg_tlsf_bin_index(size), _sg_tlsf_bin_index(size) + 1,
                             _sg_tlsf_bin_index(size + alignment - 1) + 1};
    for (size_t i = 0; i < _SAKER_COUNT(bins); i++) {
        _sg_span_t* span = _sg_tlsf_first_span_from(tlsf, bins[i]);
        if (span && _sg_align_up(span->offset, alignment) + size <= (uint64_t)span->offset + span->size) {
            return span;
        }
    }
    return NULL;
}

// Shortens `span`, which is in no bin, to `size` bytes, and makes `rest` the span of the remaining bytes.
static void _sg_span_split(_sg_span_t* span, uint32_t size, _sg_span_t* rest) {
    SOKOL_ASSERT(!span->is_free && size > 0 && size < span->size);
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

// Extends `span` over the following span, whose struct is freed. Neither is in a bin.
static void _sg_span_merge_next(const _sg_context_t* context, _sg_span_t* span) {
    _sg_span_t* next = span->after;
    SOKOL_ASSERT(next->offset == span->offset + span->size);
    span->size += next->size;
    span->after = next->after;
    if (span->after) {
        span->after->before = span;
    }
    _sg_free(context, next);
}

// Allocates from a span that _sg_tlsf_find returned for the same size and alignment. The padding before the allocation
// and the tail after it stay free. Returns null, with nothing changed, if host memory runs out.
static _sg_span_t* _sg_tlsf_take(_sg_tlsf_t* tlsf, const _sg_context_t* context, _sg_span_t* span, uint32_t size,
                                 uint32_t alignment) {
    const uint32_t padding = (uint32_t)_sg_align_up(span->offset, alignment) - span->offset;
    SOKOL_ASSERT(padding + size <= span->size);
    _sg_span_t* taken = span;
    if (padding) {
        taken = (_sg_span_t*)_sg_allocate(context, sizeof(*taken));
        if (!taken) {
            return NULL;
        }
    }
    _sg_span_t* tail = NULL;
    if (padding + size < span->size) {
        tail = (_sg_span_t*)_sg_allocate(context, sizeof(*tail));
        if (!tail) {
            _sg_free(context, padding ? taken : NULL);
            return NULL;
        }
    }

    _sg_tlsf_unlink(tlsf, span);
    if (padding) {
        _sg_span_split(span, padding, taken);
        _sg_tlsf_link(tlsf, span);
    }
    if (tail) {
        _sg_span_split(taken, size, tail);
        _sg_tlsf_link(tlsf, tail);
    }
    return taken;
}

// Adds a block, and allocates its first `size` bytes. Returns null, with nothing changed, if host memory runs out.
static _sg_span_t* _sg_tlsf_add_block(_sg_tlsf_t* tlsf, const _sg_context_t* context, void* block, uint32_t block_size,
                                      uint32_t size) {
    _sg_span_t* whole = (_sg_span_t*)_sg_allocate(context, sizeof(*whole));
    if (!whole) {
        return NULL;
    }
    whole->block = block;
    whole->size = block_size;
    _sg_tlsf_link(tlsf, whole);
    const uint32_t alignment = 1;
    _sg_span_t* taken = _sg_tlsf_take(tlsf, context, whole, size, alignment);
    if (!taken) {
        _sg_tlsf_unlink(tlsf, whole);
        _sg_free(context, whole);
    }
    return taken;
}

// Frees an allocated span. Returns true if its block is now empty, in which case the block has been removed from the
// allocator.
static bool _sg_tlsf_free(_sg_tlsf_t* tlsf, const _sg_context_t* context, _sg_span_t* span) {
    SOKOL_ASSERT(!span->is_free);
    if (span->after && span->after->is_free) {
        _sg_tlsf_unlink(tlsf, span->after);
        _sg_span_merge_next(context, span);
    }
    if (span->before && span->before->is_free) {
        span = span->before;
        _sg_tlsf_unlink(tlsf, span);
        _sg_span_merge_next(context, span);
    }
    if (span->before || span->after) {
        _sg_tlsf_link(tlsf, span);
        return false;
    }
    _sg_free(context, span);
    return true;
}

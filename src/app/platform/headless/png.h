// A minimal PNG writer: 8-bit RGB without compression. Each row is one IDAT chunk of stored (uncompressed) deflate
// blocks (RFC 1951, section 3.2.4).
#pragma once
#include "app/core/prelude.h"

#include <stdio.h>

enum { _SAPP_PNG_MAX_BLOCK = 65535, _SAPP_PNG_BLOCK_HEADER = 5, _SAPP_ADLER_MODULUS = 65521 };

// Tightly packed rows from the top, with four bytes per pixel. The fourth byte, alpha, is not written.
typedef struct {
    const uint8_t* pixels;
    uint32_t width, height;
    bool blue_first; // BGRA instead of RGBA
} _sapp_png_image_t;

typedef struct {
    FILE* file;
    uint32_t crc_table[256];
    uint32_t crc; // of the current chunk
    uint32_t adler_low, adler_high;
} _sapp_png_t;

static void _sapp_png_write_byte(_sapp_png_t* png, uint32_t value) {
    const uint8_t byte = (uint8_t)value;
    png->crc = png->crc_table[(uint8_t)png->crc ^ byte] ^ (png->crc >> 8);
    (void)putc(byte, png->file);
}

static void _sapp_png_write_bytes(_sapp_png_t* png, const char* bytes, size_t count) {
    for (size_t i = 0; i < count; i++) {
        _sapp_png_write_byte(png, (uint8_t)bytes[i]);
    }
}

static void _sapp_png_write_u32(_sapp_png_t* png, uint32_t word) {
    for (int shift = 24; shift >= 0; shift -= 8) {
        _sapp_png_write_byte(png, word >> shift);
    }
}

static void _sapp_png_begin_chunk(_sapp_png_t* png, const char* type, uint32_t size) {
    _sapp_png_write_u32(png, size);
    png->crc = UINT32_MAX;
    _sapp_png_write_bytes(png, type, 4);
}

static void _sapp_png_end_chunk(_sapp_png_t* png) {
    _sapp_png_write_u32(png, ~png->crc);
}

// Writes the header of a stored deflate block: the BFINAL bit, LEN and NLEN.
static void _sapp_png_begin_block(_sapp_png_t* png, uint32_t size, bool last) {
    SOKOL_ASSERT(size <= _SAPP_PNG_MAX_BLOCK);
    _sapp_png_write_byte(png, last ? 1 : 0);
    _sapp_png_write_byte(png, size);
    _sapp_png_write_byte(png, size >> 8);
    _sapp_png_write_byte(png, ~size);
    _sapp_png_write_byte(png, ~size >> 8);
}

static void _sapp_png_write_row(_sapp_png_t* png, const _sapp_png_image_t* image, uint32_t y) {
    const uint8_t* row = image->pixels + (size_t)y * image->width * 4;
    const uint32_t size = 1 + image->width * 3; // each row starts with its filter type, 0 for none
    const uint32_t blocks = (size + _SAPP_PNG_MAX_BLOCK - 1) / _SAPP_PNG_MAX_BLOCK;
    _sapp_png_begin_chunk(png, "IDAT", size + blocks * _SAPP_PNG_BLOCK_HEADER);
    for (uint32_t i = 0; i < size; i++) {
        if (i % _SAPP_PNG_MAX_BLOCK == 0) {
            _sapp_png_begin_block(png, _saker_clamp(size - i, 0, _SAPP_PNG_MAX_BLOCK), /*last=*/false);
        }
        const uint32_t channel = (i + 2) % 3; // (i - 1) % 3, since byte 0 is the filter type
        const uint32_t byte = i == 0 ? 0 : row[(i - 1) / 3 * 4 + (image->blue_first ? 2 - channel : channel)];
        png->adler_low = (png->adler_low + byte) % _SAPP_ADLER_MODULUS;
        png->adler_high = (png->adler_high + png->adler_low) % _SAPP_ADLER_MODULUS;
        _sapp_png_write_byte(png, byte);
    }
    _sapp_png_end_chunk(png);
}

// Writes a complete PNG. Check ferror(file) afterwards.
static void _sapp_png_write(FILE* file, const _sapp_png_image_t* image) {
    const uint32_t polynomial = 0xEDB88320;
    _sapp_png_t png = _SAKER_ZERO;
    png.file = file;
    png.adler_low = 1;
    for (uint32_t i = 0; i < 256; i++) {
        png.crc_table[i] = i;
        for (int bit = 0; bit < 8; bit++) {
            png.crc_table[i] = (png.crc_table[i] >> 1) ^ ((png.crc_table[i] & 1) ? polynomial : 0);
        }
    }
    _sapp_png_write_bytes(&png, "\x89PNG\r\n\x1A\n", 8);

    _sapp_png_begin_chunk(&png, "IHDR", 13);
    _sapp_png_write_u32(&png, image->width);
    _sapp_png_write_u32(&png, image->height);
    _sapp_png_write_bytes(&png, "\x08\x02\0\0\0", 5); // 8 bits, RGB, deflate, the usual filters, not interlaced
    _sapp_png_end_chunk(&png);

    _sapp_png_begin_chunk(&png, "IDAT", 2);
    _sapp_png_write_bytes(&png, "\x78\x01", 2); // the zlib header
    _sapp_png_end_chunk(&png);
    for (uint32_t y = 0; y < image->height; y++) {
        _sapp_png_write_row(&png, image, y);
    }
    _sapp_png_begin_chunk(&png, "IDAT", _SAPP_PNG_BLOCK_HEADER + 4);
    _sapp_png_begin_block(&png, 0, /*last=*/true);
    _sapp_png_write_u32(&png, png.adler_high << 16 | png.adler_low);
    _sapp_png_end_chunk(&png);

    _sapp_png_begin_chunk(&png, "IEND", 0);
    _sapp_png_end_chunk(&png);
}

// Window icons: validates the application's images, and draws the built-in icon.
#pragma once
#include "app/core/platform.h"

enum {
    _SAPP_DEFAULT_ICON_COUNT = 3, // each is twice as wide as the previous one
    _SAPP_DEFAULT_ICON_SIDE = 16,
};

// Checks that the image's data has the right size. If not, logs an error that names the function `call` and returns
// false.
static bool _sapp_check_image(const _sapp_context_t* context, const char* call, const sapp_image_desc* image) {
    const bool has_area = image->width > 0 && image->height > 0;
    if (has_area && image->pixels.ptr &&
        image->pixels.size == (uint64_t)image->width * (uint64_t)image->height * _SAPP_BYTES_PER_PIXEL) {
        return true;
    }
    _SAPP_ERROR(context, SAPP_LOGITEM_IMAGE_DATA_SIZE_MISMATCH,
                "%s: %zu bytes are not the RGBA pixels of a %d x %d image", call,
                image->pixels.ptr ? image->pixels.size : 0, image->width, image->height);
    return false;
}

// Draws the built-in icon, a falcon on a dark blue tile, into `side` x `side` RGBA pixels.
static void _sapp_draw_default_icon(uint8_t* pixels, int side) {
    SOKOL_ASSERT(side > 0 && side % _SAPP_DEFAULT_ICON_SIDE == 0);
    // clang-format off
    static const char* const picture[_SAPP_DEFAULT_ICON_SIDE] = {
        " .............. ",
        "................",
        ".......##.......",
        "......####......",
        "...##########...",
        "..############..",
        ".##############.",
        ".###..####..###.",
        ".##...####...##.",
        ".#.....##.....#.",
        ".......##.......",
        "......####......",
        "......####......",
        ".....##..##.....",
        "................",
        " .............. ",
    };
    // clang-format on
    static const uint8_t clear[] = {0, 0, 0, 0};
    static const uint8_t sky[] = {0x24, 0x3B, 0x6B, 0xFF};
    static const uint8_t falcon[] = {0xFF, 0xC8, 0x57, 0xFF};
    const int scale = side / _SAPP_DEFAULT_ICON_SIDE;
    for (int y = 0; y < side; y++) {
        for (int x = 0; x < side; x++) {
            const char cell = picture[y / scale][x / scale];
            memcpy(pixels, cell == '#' ? falcon : cell == '.' ? sky : clear, _SAPP_BYTES_PER_PIXEL);
            pixels += _SAPP_BYTES_PER_PIXEL;
        }
    }
}

static void _sapp_set_default_icon(_sapp_window_t* window) {
    sapp_image_desc images[_SAPP_DEFAULT_ICON_COUNT];
    memset(images, 0, sizeof(images));
    size_t total = 0;
    for (int i = 0; i < _SAPP_DEFAULT_ICON_COUNT; i++) {
        const int side = _SAPP_DEFAULT_ICON_SIDE << i;
        images[i].width = side;
        images[i].height = side;
        images[i].pixels.size = (size_t)side * (size_t)side * _SAPP_BYTES_PER_PIXEL;
        total += images[i].pixels.size;
    }

    uint8_t* storage = (uint8_t*)_sapp_allocate(&window->shared->context, total, _SAKER_ERROR, "the icon");
    if (!storage) {
        return;
    }
    uint8_t* pixels = storage;
    for (int i = 0; i < _SAPP_DEFAULT_ICON_COUNT; i++) {
        _sapp_draw_default_icon(pixels, images[i].width);
        images[i].pixels.ptr = pixels;
        pixels += images[i].pixels.size;
    }
    window->platform->set_icon(window, images, _SAPP_DEFAULT_ICON_COUNT);
    _sapp_free(&window->shared->context, storage);
}

// Sets the window's icon. If an image is invalid, logs an error and keeps the old icon.
static void _sapp_set_icon(_sapp_window_t* window, const sapp_icon_desc* icon) {
    if (icon->sokol_default) {
        _sapp_set_default_icon(window);
        return;
    }
    int count = 0;
    for (; count < SAPP_MAX_ICONIMAGES && icon->images[count].pixels.ptr; count++) {
        if (!_sapp_check_image(&window->shared->context, "sapp_set_icon", &icon->images[count])) {
            return;
        }
    }
    if (count > 0) {
        window->platform->set_icon(window, icon->images, count);
    }
}

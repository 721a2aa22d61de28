// The third-party implementations that Linux builds get from system packages.
#define VOLK_IMPLEMENTATION
#define STB_IMAGE_IMPLEMENTATION
#define STB_IMAGE_WRITE_IMPLEMENTATION
#define STB_PERLIN_IMPLEMENTATION
#define STBI_ONLY_JPEG
#define STBI_ONLY_PNG
#define STBI_NO_SIMD
#include <stb_image.h>
#include <stb_image_write.h>
#include <stb_perlin.h>
#include <volk.h>

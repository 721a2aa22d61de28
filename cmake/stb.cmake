# _saker_stb: the stb libraries, for the samples and the tests.
include_guard(GLOBAL)

find_path(_SAKER_STB_INCLUDE_DIR stb_image.h PATH_SUFFIXES stb REQUIRED)

# Debian ships stb as a compiled library. On other systems it is header-only, so compile the implementations here.
find_library(_SAKER_STB_LIBRARY stb)
if(_SAKER_STB_LIBRARY)
    add_library(_saker_stb INTERFACE)
    target_link_libraries(_saker_stb INTERFACE "${_SAKER_STB_LIBRARY}")
else()
    _saker_add_implementation(_saker_stb INCLUDE string.h stb_dxt.h stb_image.h stb_image_write.h stb_perlin.h
        DEFINE STB_DXT_IMPLEMENTATION STB_IMAGE_IMPLEMENTATION STB_IMAGE_WRITE_IMPLEMENTATION STB_PERLIN_IMPLEMENTATION)
    target_include_directories(_saker_stb SYSTEM PRIVATE "${_SAKER_STB_INCLUDE_DIR}")
endif()
target_include_directories(_saker_stb SYSTEM INTERFACE "${_SAKER_STB_INCLUDE_DIR}")

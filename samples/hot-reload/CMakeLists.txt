if(NOT TARGET saker::shdc_library)
    message(STATUS "Leaving out the hot-reload sample: it needs saker::shdc_library")
    return()
endif()

_saker_add_sample(hot-reload _saker_sample saker::shdc_library)
target_compile_definitions(hot-reload PRIVATE SAMPLES_FOLDER="${PROJECT_SOURCE_DIR}/samples")

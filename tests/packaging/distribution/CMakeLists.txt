# scripts/run on a distribution other than Debian.
if(TARGET cube)
    _saker_add_test(distribution.run COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/check" $<TARGET_FILE:cube>)
endif()

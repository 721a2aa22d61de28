# The links and the code of the manual, and the examples in the headers' opening comments. The manual's whole programs
# are also run, by tests/samples, tests/packaging/install and tests/extras/imgui.
set(shdc $<TARGET_FILE:saker::shdc>)
if(SAKER_SHDC_EXECUTABLE)
    set(shdc "${SAKER_SHDC_EXECUTABLE}")
endif()
foreach(check links names blocks comments programs)
    _saker_add_test(docs.${check} COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/check" ${check} "${shdc}")
endforeach()

# The rules for cmake --install, and for the .deb and tarball that cpack builds from the same files. The installed tree
# is relocatable.
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

set(include_dir "${CMAKE_INSTALL_INCLUDEDIR}/saker")
set(package_dir "${CMAKE_INSTALL_DATADIR}/cmake/saker")
set(pc_dir "${CMAKE_INSTALL_DATADIR}/pkgconfig")
file(RELATIVE_PATH prefix_from_pc_dir "/${pc_dir}" /)

install(FILES gfx.h app.h glue.h surface.h log.h shdc.h DESTINATION "${include_dir}")
install(DIRECTORY compat extras DESTINATION "${include_dir}")
install(DIRECTORY starter DESTINATION "${CMAKE_INSTALL_DATADIR}/saker")
install(FILES LICENSE DESTINATION "${CMAKE_INSTALL_DOCDIR}")

if(TARGET shdc)
    install(TARGETS shdc EXPORT shdc-target)
    install(TARGETS saker_shdc_library EXPORT shdc-target INCLUDES DESTINATION "${include_dir}")
    install(EXPORT shdc-target NAMESPACE saker:: DESTINATION "${package_dir}")
    set(pc_files saker.pc saker-shdc.pc)
    set(pc_shdc "\${prefix}/${CMAKE_INSTALL_BINDIR}/shdc")
else()
    # The package refers to SAKER_SHDC_EXECUTABLE where it is, because a copy might not find its shared libraries.
    file(CONFIGURE OUTPUT shdc-target.cmake @ONLY CONTENT [[
if(NOT TARGET saker::shdc)
    add_executable(saker::shdc IMPORTED)
    set_target_properties(saker::shdc PROPERTIES IMPORTED_LOCATION "@SAKER_SHDC_EXECUTABLE@")
endif()
]])
    install(FILES "${PROJECT_BINARY_DIR}/shdc-target.cmake" DESTINATION "${package_dir}")
    set(pc_files saker.pc)
    set(pc_shdc "${SAKER_SHDC_EXECUTABLE}")
endif()

# A static shdc is meant to be passed on, so it comes with Debian's copyright files for the libraries that it contains.
if(SAKER_SHDC_STATIC)
    foreach(package glslang-dev spirv-tools spirv-cross libfmt-dev libcli11-dev)
        install(FILES "/usr/share/doc/${package}/copyright" OPTIONAL
            DESTINATION "${CMAKE_INSTALL_DOCDIR}/third-party" RENAME ${package})
    endforeach()
endif()

configure_package_config_file(cmake/saker-config.cmake.in saker-config.cmake
    INSTALL_DESTINATION "${package_dir}" PATH_VARS include_dir)
write_basic_package_version_file(saker-config-version.cmake COMPATIBILITY AnyNewerVersion ARCH_INDEPENDENT)
install(FILES cmake/targets.cmake cmake/vulkan.cmake cmake/shaders.cmake
    "${PROJECT_BINARY_DIR}/saker-config.cmake" "${PROJECT_BINARY_DIR}/saker-config-version.cmake"
    DESTINATION "${package_dir}")

foreach(file IN LISTS pc_files)
    configure_file(cmake/${file}.in ${file} @ONLY)
    install(FILES "${PROJECT_BINARY_DIR}/${file}" DESTINATION "${pc_dir}")
endforeach()

if(WIN32)
    set(CPACK_GENERATOR ZIP)
else()
    set(CPACK_GENERATOR TGZ DEB)
endif()
set(CPACK_PACKAGE_CONTACT "The saker maintainers")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "libvulkan-dev, libx11-dev, libxi-dev, libxcursor-dev")
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
include(CPack)

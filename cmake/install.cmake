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
install(TARGETS shdc EXPORT shdc-target)
install(TARGETS saker_shdc_library EXPORT shdc-target INCLUDES DESTINATION "${include_dir}")
install(EXPORT shdc-target NAMESPACE saker:: DESTINATION "${package_dir}")

configure_package_config_file(cmake/saker-config.cmake.in saker-config.cmake
    INSTALL_DESTINATION "${package_dir}" PATH_VARS include_dir)
write_basic_package_version_file(saker-config-version.cmake COMPATIBILITY AnyNewerVersion ARCH_INDEPENDENT)
install(FILES cmake/targets.cmake cmake/shaders.cmake
    "${PROJECT_BINARY_DIR}/saker-config.cmake" "${PROJECT_BINARY_DIR}/saker-config-version.cmake"
    DESTINATION "${package_dir}")

foreach(file saker.pc saker-shdc.pc)
    configure_file(cmake/${file}.in ${file} @ONLY)
    install(FILES "${PROJECT_BINARY_DIR}/${file}" DESTINATION "${pc_dir}")
endforeach()

set(CPACK_GENERATOR TGZ DEB)
set(CPACK_PACKAGE_CONTACT "The saker maintainers")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "libvulkan-dev, libx11-dev, libxi-dev, libxcursor-dev")
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
include(CPack)

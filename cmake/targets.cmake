# Defines the targets that users link, for the headers in _saker_include_dir. Both the build and the installed package
# include this file.
#
#   saker::gfx   gfx.h, surface.h and log.h, with the Vulkan loader or volk; it needs no window system
#   saker::app   also app.h and glue.h, with the window system's libraries
#
# A target is not defined if its dependencies are missing. Libraries are given by path, so that the targets work in any
# directory.
if(NOT WIN32)
    find_package(X11 QUIET)
endif()
include("${CMAKE_CURRENT_LIST_DIR}/vulkan.cmake")

if(NOT _saker_vulkan_error AND NOT TARGET saker::gfx)
    add_library(saker::gfx INTERFACE IMPORTED GLOBAL)
    target_include_directories(saker::gfx INTERFACE
        "${_saker_include_dir}" "${_saker_include_dir}/compat" ${_saker_vulkan_include_dirs})
    target_compile_definitions(saker::gfx INTERFACE ${_saker_vulkan_definitions})
    target_link_libraries(saker::gfx INTERFACE
        ${_saker_vulkan_libraries} $<$<NOT:$<PLATFORM_ID:Windows>>:m$<SEMICOLON>pthread>)
endif()

if(TARGET saker::gfx AND NOT TARGET saker::app AND (WIN32 OR (X11_Xi_FOUND AND X11_Xcursor_FOUND)))
    add_library(saker::app INTERFACE IMPORTED GLOBAL)
    if(WIN32)
        target_link_libraries(saker::app INTERFACE saker::gfx user32 gdi32 shell32)
    else()
        target_include_directories(saker::app INTERFACE "${X11_X11_INCLUDE_PATH}")
        target_link_libraries(saker::app INTERFACE
            saker::gfx "${X11_X11_LIB}" "${X11_Xi_LIB}" "${X11_Xcursor_LIB}" ${CMAKE_DL_LIBS})
    endif()
endif()

# A project that uses only shdc needs no Vulkan. One that sets SAKER_USE_VOLK does, so the including file fails for it.
if(NOT TARGET saker::gfx AND NOT SAKER_USE_VOLK)
    message(WARNING "${_saker_vulkan_error}")
elseif(TARGET saker::gfx AND NOT TARGET saker::app)
    message(STATUS "There is no saker::app: it needs X11, Xi and Xcursor (on Debian: libxi-dev libxcursor-dev)")
endif()

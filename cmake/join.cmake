# Joins src/NAME/NAME.h into NAME.h, for gfx, app and surface, by following their quoted includes.
#
#   cmake -P cmake/join.cmake               writes all three headers
#   cmake -DONLY=gfx -P cmake/join.cmake    writes one header
#   cmake -DCHECK=ON -P cmake/join.cmake    writes nothing; fails if a header differs from its sources
cmake_minimum_required(VERSION 3.25)
cmake_path(GET CMAKE_CURRENT_LIST_DIR PARENT_PATH root)

# Sets `result` to the text of src/<path>, with each quoted #include replaced by the included file. Each file is pasted
# once per header. An include of gfx/gfx.h is not expanded; it becomes an include of the joined gfx.h. The text is
# always handled as one quoted string, because CMake lists would mangle semicolons and brackets.
function(expand header path result)
    file(READ "${root}/src/${path}" rest)
    string(REPLACE "#pragma once\n" "" rest "${rest}")
    set(text "")
    while("${rest}" MATCHES "\n#include \"([^\"]+)\"[^\n]*")
        set(directive "${CMAKE_MATCH_0}")
        set(included "${CMAKE_MATCH_1}")
        string(FIND "${rest}" "${directive}" start)
        string(LENGTH "${directive}" length)
        math(EXPR end "${start} + ${length}")
        string(SUBSTRING "${rest}" 0 ${start} before)
        string(SUBSTRING "${rest}" ${end} -1 rest)
        string(APPEND text "${before}")

        get_property(pasted GLOBAL PROPERTY "pasted ${header} ${included}")
        if(NOT pasted)
            set_property(GLOBAL PROPERTY "pasted ${header} ${included}" TRUE)
            if(included STREQUAL "gfx/gfx.h")
                string(APPEND text "\n#include \"gfx.h\"")
                continue()
            endif()
            expand("${header}" "${included}" inner)
            string(APPEND text "\n\n// ======== src/${included} ========\n${inner}")
            string(APPEND text "// ======== back in src/${path} ========")
        endif()
    endwhile()
    set(${result} "${text}${rest}" PARENT_SCOPE)
endfunction()

set(headers gfx app surface)
if(ONLY)
    set(headers ${ONLY})
endif()

foreach(header IN LISTS headers)
    expand(${header} "${header}/${header}.h" joined)
    string(REGEX REPLACE "// ======== back in [^\n]*\n+(// ======== src)" "\n\\1" joined "${joined}")
    string(REGEX REPLACE "\n\n\n+" "\n\n" joined "${joined}")
    string(PREPEND joined "// Joined from src/ by cmake/join.cmake. Make changes there.\n")

    set(current "")
    if(EXISTS "${root}/${header}.h")
        file(READ "${root}/${header}.h" current)
    endif()
    if("${current}" STREQUAL "${joined}")
        continue()
    elseif(CHECK)
        message(SEND_ERROR "${header}.h differs from src/. Run: cmake -P cmake/join.cmake")
    else()
        file(WRITE "${root}/${header}.h" "${joined}")
    endif()
endforeach()

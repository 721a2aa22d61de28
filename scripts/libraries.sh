# shellcheck shell=bash disable=SC2034,SC2154
# Fetches the releases of SDL3, GLFW and Dear ImGui that match a suite of scripts/on-driver. They are kept apart from
# the suite's drivers, so that only the programs that ask for them see them. Source this file after suites.sh.

readonly pinned_libraries=(sdl3=3.4.18 glfw=3.5.1 imgui=1.92.8)

# unpack_debian_libraries SUITE FOLDER
unpack_debian_libraries() {
    say "unpacking SDL3, GLFW and Dear ImGui of Debian $1 into $2"
    unpack_from_debian "$1" "$2" libsdl3-0 libglfw3 libstb0
    unpack_from_debian --alone "$1" "$2" libsdl3-dev libimgui-dev
    # SDL3 links PulseAudio, whose RUNPATH names a folder of the system. Make it use the program's search path instead.
    # shellcheck source=scripts/packages.sh
    type -P patchelf >/dev/null || { . "$scripts/packages.sh" && install_packages patchelf; }
    patchelf --remove-rpath "$2"/usr/lib/*-linux-gnu*/libpulse.so.0
    ln -sf "$2"/usr/lib/*-linux-gnu*/pulseaudio/libpulsecommon-*.so "$2"/usr/lib/*-linux-gnu*/
}

# unpack_pinned_libraries FOLDER
unpack_pinned_libraries() {
    say "installing ${pinned_libraries[*]} into $1"
    rm -rf "${1:?}/usr"
    micromamba create --yes --quiet --prefix "$1/usr" --override-channels --channel conda-forge "${pinned_libraries[@]}"
}

# Unpacks the libraries of the suite that open_suite has opened, unless that has been done, and sets:
#   extra_prefix      the folder that holds their include/
#   extra_libraries   the folder of their binaries and dependencies; search it after the suite's own
open_extra_libraries() {
    local folder
    if [[ $suite == pinned ]]; then
        folder=$cache/pinned-libraries-$(cksum <<<"${pinned_libraries[*]}" | cut -d ' ' -f 1)
        once "$folder/complete" unpack_pinned_libraries "$folder"
        extra_libraries=$folder/usr/lib
    else
        folder=$cache/${suite%-backports}-libraries
        once "$folder/complete" unpack_debian_libraries "${suite%-backports}" "$folder"
        extra_libraries=$(dirname "$folder"/usr/lib/*-linux-gnu*/libSDL3.so.0)
    fi
    extra_prefix=$folder/usr
}

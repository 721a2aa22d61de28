# shellcheck shell=bash disable=SC2034,SC2154
# Fetches the private copies of drivers and validation layers that scripts/on-driver uses. A suite is one matching set
# of them, such as a Debian release. Source this file after common.sh.

# Update these versions together. The headers must not be newer than the layer, which cannot validate unknown features.
readonly pinned_packages=(mesa-lavapipe=26.2.3 vulkan-validation-layers=1.4.341 libvulkan-headers=1.4.341
    libvulkan-loader=1.4.341)

# The current releases of the libraries that shdc is built from.
readonly pinned_shdc_packages=(fmt=12.2.0 glslang=16.6.0 spirv-tools=2026.4 cli11=2.7.2)

unpack_debian_suite() {
    local packages=(mesa-vulkan-drivers mesa-drm-shim vulkan-validationlayers vulkan-tools libvulkan-dev)
    say "unpacking the Vulkan drivers and validation layer of Debian $suite into $suite_folder"
    unpack_from_debian "$suite" "$suite_folder" "${packages[@]}"
    # LLVM looks for its own dependencies in ../lib.
    [[ -e $prefix/lib/lib ]] || ln -s "$(dirname "$prefix"/lib/*-linux-gnu*/libvulkan_lvp.so)" "$prefix/lib/lib"
    # The scripts of release 1.1.0 use the same folder for Debian 13, and would empty it if this marker were missing.
    touch "$suite_folder/ready"
}

unpack_pinned_suite() {
    type -P micromamba >/dev/null || fail "the suite 'pinned' needs micromamba; 'sid' does not"
    say "installing ${pinned_packages[*]} into $suite_folder"
    rm -rf "$prefix"
    micromamba create --yes --quiet --prefix "$prefix" --override-channels --channel conda-forge "${pinned_packages[@]}"
}

# Unpacks a suite unless that has been done, and sets:
#   suite          its name, with `newest` resolved
#   prefix         the folder that holds its share/vulkan and include/vulkan
#   libraries      the folder of its libraries
#   interpreter    the dynamic loader of its C library; empty if it uses the system's
open_suite() {
    suite=$1
    if [[ $suite == newest ]]; then
        suite=${SAKER_NEWEST:-$(type -P micromamba >/dev/null && echo pinned || echo sid)}
    fi
    case $suite in
        trixie) suite_folder=$cache/mesa25 ;;
        trixie-backports | forky | sid) suite_folder=$cache/$suite ;;
        pinned) suite_folder=$cache/pinned-$(cksum <<<"${pinned_packages[*]}" | cut -d ' ' -f 1) ;;
        *) fail "unknown suite '$suite': choose trixie, trixie-backports, forky, sid, pinned or newest" ;;
    esac
    prefix=$suite_folder/usr

    if [[ $suite == pinned ]]; then
        once "$suite_folder/complete" unpack_pinned_suite
        libraries=$prefix/lib
        interpreter=
    else
        [[ -e /etc/debian_version ]] || skip "the drivers of Debian $suite can be unpacked only on Debian"
        once "$suite_folder/complete" unpack_debian_suite
        libraries=$(dirname "$prefix"/lib/*-linux-gnu*/libvulkan_lvp.so)
        interpreter=$(echo "$libraries"/ld-linux*.so.?)
    fi
}

# conda-forge has no SPIRV-Cross, so Debian 13's is unpacked into a prefix of its own.
unpack_shdc_libraries() {
    say "installing ${pinned_shdc_packages[*]} and SPIRV-Cross into $1"
    rm -rf "$1/pinned"
    micromamba create --yes --quiet --prefix "$1/pinned" --override-channels --channel conda-forge \
        "${pinned_shdc_packages[@]}"
    unpack_from_debian --alone trixie "$1/spirv-cross" spirv-cross libspirv-cross-c-shared-dev
}

# Unpacks the libraries for shdc unless that has been done, and prints the folder that holds their two prefixes,
# `pinned` and `spirv-cross/usr`.
open_shdc_libraries() {
    local folder
    # Debian sid is no substitute: its static libraries need a newer C library than Debian 12 has.
    type -P micromamba >/dev/null || skip "the current glslang and fmt come from conda-forge, which needs micromamba"
    [[ -e /etc/debian_version ]] || skip "Debian's SPIRV-Cross can be unpacked only on Debian"
    folder=$cache/shdc-libraries-$(cksum <<<"${pinned_shdc_packages[*]}" | cut -d ' ' -f 1)
    once "$folder/complete" unpack_shdc_libraries "$folder"
    echo "$folder"
}

# Debian has SwiftShader only as a part of Chromium.
unpack_swiftshader() {
    say "unpacking SwiftShader into $1"
    unpack_from_debian --alone trixie "$1/package" chromium-common
    mv "$1"/package/usr/lib/chromium/*swiftshader* "$1"
    rm -rf "$1/package"
}

# Debian has no shim for Intel's kernel driver.
build_i915_shim() {
    # shellcheck source=scripts/packages.sh
    . "$scripts/packages.sh"
    install_packages g++ libdrm-dev
    mkdir -p "${2%/*}"
    c++ -std=c++20 -O1 -shared -fPIC -I/usr/include/libdrm "$1" -o "$2"
}

# shellcheck shell=bash disable=SC2034
# The Debian packages that the project needs, and their installation. Sourced after common.sh.

# glslang's CMake package needs the programs in glslang-tools, but glslang-dev does not depend on that package.
shdc_packages=(
    glslang-dev glslang-tools spirv-tools spirv-headers spirv-cross libspirv-cross-c-shared-dev libcli11-dev libfmt-dev
)
package_packages=(g++ cmake ninja-build libvulkan-dev dpkg-dev file "${shdc_packages[@]}")
run_packages=(
    g++ cmake ninja-build pkgconf
    libvulkan-dev libvulkan-volk-dev libx11-dev libxi-dev libxcursor-dev libstb-dev libglm-dev
    "${shdc_packages[@]}"
    mesa-vulkan-drivers vulkan-validationlayers xvfb debian-archive-keyring
)
# Additional packages that individual samples need.
declare -A sample_packages=(
    [glfw]=libglfw3-dev [gltf]="libtinygltf-dev libdraco-dev" [imgui]=libimgui-dev [sdl]=libsdl2-dev
)
read -ra all_sample_packages <<<"${sample_packages[*]}"
bench_packages=("${run_packages[@]}" valgrind python3)
test_packages=(
    "${bench_packages[@]}" "${all_sample_packages[@]}" assimp-testmodels
    libgtest-dev libgmock-dev googletest xdotool xclip openbox g++-mingw-w64-x86-64-posix wine wine64
    libxrandr-dev libxtst-dev locales sway grim
    clang clang-format clang-tidy shellcheck mypy patchelf git make dpkg-dev file netpbm libdrm-dev mold
)

# Installs any of the named packages that are missing. Installed packages, including drivers, are never upgraded.
install_packages() {
    if [[ ! $(debian_version) =~ ^(12|13)$ ]]; then
        say "this is not Debian 12 or 13, so nothing is installed for you. The equivalents of these are needed:"
        # The keyring serves only to download Debian's packages.
        printf '%s\n' "$@" | sed '/^debian-archive-keyring$/d' | xargs | fold -s -w 100 | sed 's/^/    /' >&2
        return
    fi

    local package missing=() as_root=()
    for package; do
        # shellcheck disable=SC2016  # dpkg expands this
        [[ $(dpkg-query --show --showformat '${db:Status-Status} ' "$package" 2>/dev/null) =~ (^| )installed ]] ||
            missing+=("$package")
    done
    ((${#missing[@]} > 0)) || return 0

    if ((EUID != 0)); then
        type -P sudo >/dev/null || fail "packages are missing. As root, run: apt-get install ${missing[*]}"
        as_root=(sudo)
    fi
    say "installing ${missing[*]}"
    "${as_root[@]}" apt-get -qq update >&2 || say "apt could not refresh every source; trying with what it has"
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get -qq install --no-install-recommends --no-upgrade --no-remove "${missing[@]}" >/dev/null ||
        fail "could not install ${missing[*]}"
}

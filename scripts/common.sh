# shellcheck shell=bash disable=SC2034
# Functions shared by the scripts in this folder. This file is sourced, not executed.

scripts=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
root=$(dirname "$scripts")
cache=${XDG_CACHE_HOME:-$HOME/.cache}/saker
readonly skip_status=77

say() {
    echo "${0##*/}: $*" >&2
}

fail() {
    say "$@"
    exit 1
}

# Exits with the status that CTest treats as a skipped test.
skip() {
    say "$@"
    exit $skip_status
}

# Prints the comment that opens the running script.
usage() {
    sed -n '2,/^[^#]/s/^# \{0,1\}//p' "$0"
}

# Prints Debian's major version, or nothing on another system.
debian_version() {
    # shellcheck source=/dev/null
    (. "${SAKER_TEST_OS_RELEASE:-/etc/os-release}" && [[ $ID == debian ]] && echo "${VERSION_ID:-}") 2>/dev/null ||
        true
}

# require_program PROGRAM DESCRIPTION: fails unless the program is on PATH.
require_program() {
    type -P "$1" >/dev/null || fail "$2 is not installed: there is no $1 on PATH"
}

# vulkan_folders SUBFOLDER: prints the folders in which the Vulkan loader looks for manifests, in the loader's order.
vulkan_folders() {
    local folders
    local configuration=${XDG_CONFIG_HOME:-$HOME/.config}:${XDG_CONFIG_DIRS:-/etc/xdg}:/etc
    local data=${XDG_DATA_HOME:-$HOME/.local/share}:${XDG_DATA_DIRS:-/usr/local/share:/usr/share}
    IFS=: read -ra folders <<<"$configuration:$data"
    printf '%s\n' "${folders[@]/%//vulkan/$1}"
}

# Prints the folder of the system's validation layer. The loader ignores a layer that it cannot find, so a missing one
# would look like a clean run; this function fails instead.
find_system_layer() {
    local folder folders
    if [[ ${VK_LAYER_PATH:-} ]]; then
        IFS=: read -ra folders <<<"$VK_LAYER_PATH"
    else
        IFS=: read -ra folders <<<"${VK_ADD_LAYER_PATH:-}"
        mapfile -t -O ${#folders[@]} folders < <(vulkan_folders explicit_layer.d)
    fi
    for folder in "${folders[@]}"; do
        if [[ -e $folder/VkLayer_khronos_validation.json ]]; then
            echo "$folder"
            return
        fi
    done
    fail "the Vulkan validation layer is not installed: there is no VkLayer_khronos_validation.json in ${folders[*]}"
}

# use_driver MANIFEST...: hides every Vulkan driver except those with the given manifests.
use_driver() {
    VK_DRIVER_FILES=$(IFS=: && echo "$*")
    export VK_DRIVER_FILES NODEVICE_SELECT=1
    unset SAKER_DEVICE
    # LeakSanitizer sometimes computes wrong bounds for a loaded library's thread-local storage, and crashes scanning
    # it.
    export ASAN_OPTIONS=intercept_tls_get_addr=0${ASAN_OPTIONS:+:$ASAN_OPTIONS}
}

use_system_lavapipe() {
    local folder folders manifests
    mapfile -t folders < <(vulkan_folders icd.d)
    for folder in "${folders[@]}"; do
        manifests=("$folder"/lvp_icd*.json)
        if [[ -e ${manifests[0]} ]]; then
            use_driver "${manifests[@]}"
            return
        fi
    done
    fail "Mesa's software Vulkan driver (lavapipe) is not installed: there is no lvp_icd*.json in ${folders[*]}"
}

# Puts the validation layer above any others, with core and synchronization validation.
use_validation() {
    export VK_INSTANCE_LAYERS=VK_LAYER_KHRONOS_validation${VK_INSTANCE_LAYERS:+:$VK_INSTANCE_LAYERS}
    export VK_LAYER_SETTINGS_PATH=$scripts/vk_layer_settings.txt
}

# once MARKER COMMAND...: runs the command and creates the marker file, unless that file already exists. A lock makes
# concurrent callers wait for the first one.
once() {
    local marker=$1
    shift
    [[ ! -e $marker ]] || return 0
    mkdir -p "$(dirname "${marker%/*}")"
    (
        flock 9
        [[ ! -e $marker ]] || exit 0
        "$@"
        touch "$marker"
    ) 9>"${marker%/*}.lock" >&2
}

# unpack_from_debian [--alone] SUITE FOLDER PACKAGE...: unpacks the packages into the folder, together with their
# dependencies unless --alone is given. Existing files are kept, because running programs may be using them. The
# packages come from the mirror that apt is configured with, using a temporary apt state that leaves the system
# unchanged.
unpack_from_debian() {
    local action=(install --download-only --no-install-recommends)
    if [[ $1 == --alone ]]; then
        action=(download)
        shift
    fi
    local suite=$1 folder=$2 apt=$2/apt mirror name package
    shift 2
    # shellcheck disable=SC2016  # apt expands these
    mirror=$(apt-get indextargets --no-release-info --format '$(RELEASE) $(REPO_URI)' |
        awk '$1 ~ /^(bookworm|trixie|forky|sid|testing|(un|(old)*)stable)$/ && !found++ { print $2 }')
    [[ $mirror ]] || fail "apt's sources name no Debian mirror to fetch $* from"

    rm -rf "$apt"
    mkdir -p "$apt"/{lists/partial,archives/partial,empty,files}
    touch "$apt/status"
    for name in $(printf '%s\n' "${suite%-backports}" "$suite" | uniq); do
        echo "deb [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg] $mirror $name main"
    done >"$apt/sources.list"
    local options=(-qq -o "Dir::Etc::SourceList=$apt/sources.list" -o "Dir::Etc::SourceParts=$apt/empty"
        -o "Dir::State::Lists=$apt/lists" -o "Dir::State::status=$apt/status" -o "Dir::Cache=$apt"
        -o APT::Default-Release= -o Debug::NoLocking=1 -o "APT::Sandbox::User=$(id -un)"
        -o Acquire::Languages=none -o Acquire::Retries=3)
    apt-get "${options[@]}" --error-on=any update
    (cd "$apt/archives" && apt-get "${options[@]}" --target-release "$suite" "${action[@]}" "$@")
    for package in "$apt"/archives/*.deb; do
        dpkg --extract "$package" "$apt/files"
    done
    # Install the files as hard links, so that an interrupted run leaves no partly written file.
    (cd "$apt/files" && find . -not -type d -print0) | while IFS= read -rd '' name; do
        [[ -e $folder/$name || -L $folder/$name ]] || printf '%s\0' "$name"
    done | (cd "$apt/files" && xargs -0 --no-run-if-empty cp --archive --link --parents --target-directory "$folder")
    rm -rf "$apt"
}

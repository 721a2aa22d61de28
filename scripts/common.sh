# shellcheck shell=bash disable=SC2034
# What the scripts in this folder share. Sourced, never run.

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

# Ends the script with the status that CTest takes for a skipped test.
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
    # shellcheck disable=SC1091
    (. /etc/os-release && [[ $ID == debian ]] && echo "${VERSION_ID:-}") 2>/dev/null || true
}

# Makes the drivers with these manifests the only ones that Vulkan programs see.
use_driver() {
    VK_DRIVER_FILES=$(IFS=: && echo "$*")
    export VK_DRIVER_FILES NODEVICE_SELECT=1
    unset SAKER_DEVICE
    # LeakSanitizer now and then misjudges the thread-local storage of a loaded library, and crashes while scanning it.
    export ASAN_OPTIONS=intercept_tls_get_addr=0${ASAN_OPTIONS:+:$ASAN_OPTIONS}
}

use_system_lavapipe() {
    local manifests=(/usr/share/vulkan/icd.d/lvp_icd*.json)
    [[ -e ${manifests[0]} ]] || fail "Mesa's software Vulkan driver (lavapipe) is not installed under /usr"
    use_driver "${manifests[@]}"
}

# Puts the validation layer above any others, with core and synchronization validation.
use_validation() {
    export VK_INSTANCE_LAYERS=VK_LAYER_KHRONOS_validation${VK_INSTANCE_LAYERS:+:$VK_INSTANCE_LAYERS}
    export VK_LAYER_SETTINGS_PATH=$scripts/vk_layer_settings.txt
}

# once MARKER COMMAND...: runs the command unless the marker file exists, and then creates that file. Scripts that
# start together wait for each other.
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

# unpack_from_debian [--alone] SUITE FOLDER PACKAGE...: unpacks the packages into the folder, with all they depend on
# unless --alone is given. Files that are there already stay, since programs may be running from them. The packages
# come from the machine's own mirror, with an apt state that is thrown away, so the system stays as it is.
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
    # Hard links, so that an interrupted run leaves no file half written.
    (cd "$apt/files" && find . -not -type d -print0) | while IFS= read -rd '' name; do
        [[ -e $folder/$name || -L $folder/$name ]] || printf '%s\0' "$name"
    done | (cd "$apt/files" && xargs -0 --no-run-if-empty cp --archive --link --parents --target-directory "$folder")
    rm -rf "$apt"
}

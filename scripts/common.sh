# shellcheck shell=bash disable=SC2034
# What the scripts in this folder share. Sourced, never run.

scripts=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
root=$(dirname "$scripts")
readonly skip_status=77

say() {
    echo "${0##*/}: $*" >&2
}

fail() {
    say "$@"
    exit 1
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

# Makes the software driver installed under the given prefix the only one that Vulkan programs see.
use_software_driver() {
    local manifests=("$1"/share/vulkan/icd.d/lvp_icd*.json)
    [[ -e ${manifests[0]} ]] || fail "Mesa's software Vulkan driver (lavapipe) is not installed under $1"
    VK_DRIVER_FILES=$(IFS=: && echo "${manifests[*]}")
    export VK_DRIVER_FILES NODEVICE_SELECT=1
    unset SAKER_DEVICE
    # LeakSanitizer now and then misjudges the thread-local storage of a loaded library, and crashes while scanning it.
    export ASAN_OPTIONS=intercept_tls_get_addr=0${ASAN_OPTIONS:+:$ASAN_OPTIONS}
}

# Unpacks Debian 13's packages and all they depend on into a new folder, given first. They come from the machine's own
# mirror, with an apt state that is thrown away, so the system stays as it is.
unpack_from_debian_13() {
    local folder=$1 apt=$1/apt mirror package
    shift
    # shellcheck disable=SC2016  # apt expands these
    mirror=$(apt-get indextargets --no-release-info --format '$(RELEASE) $(REPO_URI)' |
        awk '$1 ~ /^(bookworm|(old)*stable)$/ && !found++ { print $2 }')
    [[ $mirror ]] || fail "apt's sources name no Debian mirror to fetch $* from"

    rm -rf "$folder"
    mkdir -p "$apt"/{lists/partial,archives/partial,empty}
    touch "$apt/status"
    echo "deb [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg] $mirror trixie main" >"$apt/sources.list"
    local options=(-qq -o "Dir::Etc::SourceList=$apt/sources.list" -o "Dir::Etc::SourceParts=$apt/empty"
        -o "Dir::State::Lists=$apt/lists" -o "Dir::State::status=$apt/status" -o "Dir::Cache=$apt"
        -o APT::Default-Release= -o Debug::NoLocking=1 -o "APT::Sandbox::User=$(id -un)")
    apt-get "${options[@]}" --error-on=any update
    apt-get "${options[@]}" install --download-only --no-install-recommends "$@"
    for package in "$apt"/archives/*.deb; do
        dpkg --extract "$package" "$folder"
    done
    rm -rf "$apt"
}

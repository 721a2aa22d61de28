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
}

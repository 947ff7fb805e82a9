# Installs the system's share of what the demo and the tests need.
# shellcheck shell=bash

CACHE="${XDG_CACHE_HOME:-$HOME/.cache}/pixelwire"

fail() {
  echo "setup: $*" >&2
  exit 1
}

has() { command -v "$1" >/dev/null; }

# shellcheck disable=SC2086 # CPPFLAGS holds several words
has_header() { echo "#include <$1>" | "${CXX:-c++}" ${CPPFLAGS:-} -x c++ -E - >/dev/null 2>&1; }

as_root() {
  if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi
}

apt_install() {
  echo "setup: installing $*"
  # One unreachable third-party source fails the update; the install says whether that mattered.
  as_root apt-get update -qq || true
  as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$@" >/dev/null
}

# Unpacks packages of Debian forky, and changes nothing in this system.
# Takes the folder, the packages with commas between them, and what to say if it cannot.
unpack_forky() {
  has apt-get || fail "$3"
  has mmdebstrap || apt_install mmdebstrap debian-archive-keyring
  local mirror
  # shellcheck disable=SC2016
  mirror=$(apt-get indextargets --no-release-info --format '$(REPO_URI)' | grep -E '/debian/?$' | head -n 1) ||
    fail "$3 (apt has no Debian mirror to take it from)"
  rm -rf "$1"
  mkdir -p "$CACHE"
  mmdebstrap --quiet --variant=extract --include="$2" \
    --keyring=/usr/share/keyrings/debian-archive-keyring.gpg \
    --aptopt='Acquire::Check-Valid-Until "false"' \
    forky "$1" "$mirror"
}

# Takes a Debian package and its description. The caller has the two lists, and ends with install_needed.
need() {
  packages+=("$1")
  reasons+=("$2")
}

need_core_tools() {
  has "${CXX:-c++}" || need g++ "a C++17 compiler"
  has make || need make "make"
  has_header psa/crypto.h || need libmbedtls-dev "Mbed TLS 2.28 or 3, with its headers"
  has_header doctest/doctest.h || need doctest-dev "doctest, the C++ test library"
}

has_libfuzzer() {
  echo 'extern "C" int LLVMFuzzerTestOneInput() { return 0; }' |
    "${FUZZ_CXX:-clang++}" -fsanitize=fuzzer -x c++ - -o /dev/null 2>/dev/null
}

install_fuzzing_packages() {
  local packages=() reasons=()
  need_core_tools
  has "${FUZZ_CXX:-clang++}" || need clang "Clang, as clang++ or as FUZZ_CXX"
  has_libfuzzer || need libclang-rt-dev "libFuzzer, for clang++ or for FUZZ_CXX"
  install_needed
}

install_system_packages() {
  local packages=() reasons=()
  need_core_tools
  has sigrok-cli || need sigrok-cli "sigrok-cli"
  has chromium || has chromium-browser || has google-chrome || need chromium "Chromium or Chrome, on PATH"
  has uv || python3 -c 'import ensurepip' 2>/dev/null || need python3-venv "uv, or any Python 3 with venv"
  if [ "$(uname)" = Linux ]; then
    has ip || need iproute2 "ip, from iproute2"
  fi
  install_needed
}

can_install() { has apt-get && { [ "$(id -u)" = 0 ] || has sudo; }; }

# The browser tests are quicker with it, and do without. Debian has it, and Ubuntu does not.
install_headless_browser() {
  if ! has chromium-headless-shell && can_install && apt-cache show chromium-headless-shell >/dev/null 2>&1; then
    apt_install chromium-headless-shell || true
  fi
}

install_needed() {
  [ ${#packages[@]} -gt 0 ] || return 0

  if can_install; then
    apt_install "${packages[@]}"
  else
    echo "setup: please install the following, then run this again:" >&2
    printf '  - %s\n' "${reasons[@]}" >&2
    echo "If headers and libraries are in an unusual place, set CPPFLAGS and LDFLAGS." >&2
    exit 1
  fi
}

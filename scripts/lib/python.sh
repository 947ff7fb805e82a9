# Finds or installs uv and Python 3.14, which Home Assistant requires.
# shellcheck shell=bash disable=SC2034 # scripts/setup reads what is set here

UV_VERSION=0.13.15
PYTHON_REQUEST='>=3.14.2,<3.15'
DEBIAN_ROOT="$CACHE/debian-python"

# Sets UV.
find_uv() {
  # Not the one inside .venv, which setup may be about to replace.
  UV=$(command -v uv) && [[ $UV != */.venv/* ]] && return
  UV="$CACHE/uv/bin/uv"
  [ -x "$UV" ] && return
  python3 -m venv "$CACHE/uv"
  "$CACHE/uv/bin/pip" install --quiet "uv==$UV_VERSION"
}

# Unpacks Debian forky's Python into the cache and points it at its own C library,
# so that it runs on an older Debian and changes nothing there.
unpack_debian_python() {
  local lib
  unpack_forky "$DEBIAN_ROOT" python3.14,python3.14-venv,libpython3.14-dev,libstdc++6 \
    "please install Python 3.14.2 or newer: uv could not download it"
  has patchelf || apt_install patchelf
  lib="$DEBIAN_ROOT/usr/lib/$(uname -m)-linux-gnu"
  patchelf --set-interpreter "$(echo "$lib"/ld-linux-*.so.*)" --force-rpath --set-rpath "$lib" \
    "$DEBIAN_ROOT/usr/bin/python3.14"
  touch "$DEBIAN_ROOT/complete"
}

# Sets PYTHON.
find_python() {
  if [ ! -e "$DEBIAN_ROOT/complete" ]; then
    PYTHON=$("$UV" python find --system "$PYTHON_REQUEST" 2>/dev/null) && return
    if UV_HTTP_RETRIES=0 "$UV" python install --quiet --no-bin 3.14 2>/dev/null; then
      PYTHON=$("$UV" python find --system "$PYTHON_REQUEST")
      return
    fi
    echo "setup: uv could not download Python 3.14; taking Debian's"
    unpack_debian_python
  fi
  PYTHON="$DEBIAN_ROOT/usr/bin/python3.14"
  # For packages that compile. With -I, that C library's headers would shadow the compiler's own.
  export CPPFLAGS="${CPPFLAGS:-} -idirafter $DEBIAN_ROOT/usr/include"
}

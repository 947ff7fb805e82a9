# Finds or installs Arduino CLI, for the test of the sketch.
# shellcheck shell=bash

# Puts it on PATH. Debian forky's is one binary, which also runs on an older Debian.
find_arduino_cli() {
  PATH="$PATH:$CACHE/arduino-cli"
  has arduino-cli && return
  echo "setup: installing Arduino CLI"
  unpack_forky "$CACHE/debian-arduino" arduino-cli "please install Arduino CLI 1.5 or newer, on PATH"
  mkdir -p "$CACHE/arduino-cli"
  mv "$CACHE/debian-arduino/usr/bin/arduino-cli" "$CACHE/arduino-cli/"
  rm -rf "$CACHE/debian-arduino"
}

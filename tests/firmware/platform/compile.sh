#!/bin/sh
# Compiles the file that comes first. One that needs ESP-IDF's headers is compiled as if it were empty.
source=$1
shift
case $source in */src/esp32/*) source=/dev/null ;; esac
# shellcheck disable=SC2086 # CPPFLAGS holds several words
exec "${CXX:-c++}" $CPPFLAGS "$@" -x c++ "$source"

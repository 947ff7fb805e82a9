#!/bin/sh
# shellcheck disable=SC2086 # LDFLAGS holds several words
exec "${CXX:-c++}" "$@" $LDFLAGS -lmbedcrypto

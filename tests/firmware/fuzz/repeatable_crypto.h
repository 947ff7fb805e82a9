// The fuzzers' controller has no randomness, and does each Curve25519 only once. So a finding repeats, and a
// handshake is quick. The Makefile renames the two functions of core/crypto.cpp that this replaces.
#pragma once

#include <cstddef>

namespace pixelwire {

// How often the controller has asked for a Curve25519.
size_t key_agreements();

}  // namespace pixelwire

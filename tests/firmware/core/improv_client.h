// What an Improv client sends.
#pragma once

#include <numeric>

#include "bench.h"

namespace pixelwire {

inline Blob counted(const Blob& value) { return Blob{static_cast<uint8_t>(value.size())} + value; }
inline Blob text(const std::string& value) { return counted(blob(value)); }

inline Blob summed(const Blob& start) {
  return start + Blob{static_cast<uint8_t>(std::accumulate(start.begin(), start.end(), 0))};
}

inline Blob serial_packet(uint8_t type, const Blob& data) {
  return summed(blob("IMPROV") + Blob{1, type} + counted(data));
}

inline Blob ble_call(uint8_t command, const Blob& arguments = {}) { return summed(Blob{command} + counted(arguments)); }

}  // namespace pixelwire

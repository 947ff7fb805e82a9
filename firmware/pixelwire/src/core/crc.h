// CRC-32, as in zlib.
#pragma once

#include "bytes.h"

namespace pixelwire {

// `earlier` is the CRC of the bytes that came before.
inline uint32_t crc32(Bytes data, uint32_t earlier = 0) {
  uint32_t crc = ~earlier;
  for (const uint8_t byte : data) {
    crc ^= byte;
    for (int bit = 0; bit < 8; ++bit) crc = crc >> 1 ^ ((crc & 1) != 0 ? 0xEDB88320 : 0);
  }
  return ~crc;
}

}  // namespace pixelwire

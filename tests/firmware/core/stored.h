// What flash holds, as docs/reference/firmware.md describes it.
#pragma once

#include "bench.h"
#include "core/crc.h"

namespace pixelwire {

inline Blob word(size_t value) {
  Blob digits(4);
  write_little_endian(static_cast<uint32_t>(value), digits);
  return digits;
}

inline Blob record_slot(uint8_t version, uint32_t serial, const Blob& value) {
  const Blob rest = Blob{version} + word(serial) + value;
  return word(crc32(rest)) + rest;
}

inline Blob log_save(uint8_t version, uint32_t serial, const Blob& value) {
  const Blob start = blob("PWF") + Blob{version} + word(serial) + word(value.size());
  return start + word(crc32(value + start)) + value;
}

}  // namespace pixelwire

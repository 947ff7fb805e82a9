// The core's named blobs, in NVS.
#pragma once

#include <nvs.h>

#include "../core/board.h"

namespace pixelwire::esp32 {

class NvsBlobs final : public Flash {
 public:
  NvsBlobs();
  size_t read(const char* name, MutableBytes out) override;
  bool write(const char* name, Bytes data) override;

 private:
  // If NVS does not open this stays invalid, and every call fails.
  nvs_handle_t handle_ = 0;
};

}  // namespace pixelwire::esp32

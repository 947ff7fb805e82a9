// The core's firmware slots, on ESP-IDF's OTA partitions and its bootloader's rollback.
#pragma once

#include <esp_ota_ops.h>

#include "../core/board.h"

namespace pixelwire::esp32 {

class OtaSlots final : public Slots {
 public:
  Bytes version() override;
  Bytes build() override;
  size_t capacity() override;

  bool begin() override;
  bool write(Bytes data) override;
  Status activate() override;
  void end() override;

  bool on_trial() override;
  bool confirm() override;
  void roll_back() override;

 private:
  const esp_partition_t* spare_ = esp_ota_get_next_update_partition(nullptr);
  // 0 while nothing is being written.
  esp_ota_handle_t handle_ = 0;
};

}  // namespace pixelwire::esp32

// The core's bare sectors, in the partition that Arduino sets aside for a file system.
#pragma once

#include <esp_partition.h>

#include "../core/board.h"

namespace pixelwire::esp32 {

class DataPartition final : public Sectors {
 public:
  // Under another partition scheme it may be missing, or too large to search at every boot.
  size_t size() override { return partition_ != nullptr ? std::min<size_t>(partition_->size, 32 * kSize) : 0; }
  bool read(size_t offset, MutableBytes out) override {
    return esp_partition_read(partition_, offset, out.data(), out.size()) == ESP_OK;
  }
  bool write(size_t offset, Bytes data) override {
    return esp_partition_write(partition_, offset, data.data(), data.size()) == ESP_OK;
  }
  bool erase(size_t offset) override { return esp_partition_erase_range(partition_, offset, kSize) == ESP_OK; }

 private:
  const esp_partition_t* partition_ =
      esp_partition_find_first(ESP_PARTITION_TYPE_DATA, ESP_PARTITION_SUBTYPE_DATA_SPIFFS, nullptr);
};

}  // namespace pixelwire::esp32

#include "nvs_blobs.h"

#include <nvs_flash.h>

namespace pixelwire::esp32 {

NvsBlobs::NvsBlobs() {
  // The Arduino core has done the first already, and has formatted a partition that was unusable.
  if (nvs_flash_init() == ESP_OK) nvs_open("pixelwire", NVS_READWRITE, &handle_);
}

size_t NvsBlobs::read(const char* name, MutableBytes out) {
  size_t size = out.size();
  const esp_err_t error = nvs_get_blob(handle_, name, out.data(), &size);
  // For a blob that is too long, NVS gives its size all the same.
  if (error == ESP_OK || error == ESP_ERR_NVS_INVALID_LENGTH) return size;
  if (error == ESP_ERR_NVS_NOT_FOUND) return 0;
  // One that cannot be read must count as damaged, and not as absent.
  return out.size() - copy(std::array<uint8_t, 1>{}, out).size();
}

bool NvsBlobs::write(const char* name, Bytes data) {
  return nvs_set_blob(handle_, name, data.data(), data.size()) == ESP_OK && nvs_commit(handle_) == ESP_OK;
}

}  // namespace pixelwire::esp32

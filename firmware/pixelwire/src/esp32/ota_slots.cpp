#include "ota_slots.h"

#include <esp_app_desc.h>
#include <esp_app_format.h>

#include <utility>

#include "../core/version.h"

#if !CONFIG_BOOTLOADER_APP_ROLLBACK_ENABLE
#error "Without rollback, a bad update could only be undone with a cable"
#endif

namespace pixelwire::esp32 {

// The places in an image at which the core and the integration look.
static_assert(offsetof(esp_image_header_t, chip_id) == 12 && offsetof(esp_image_header_t, hash_appended) == 23);
static_assert(sizeof(esp_image_header_t) + sizeof(esp_image_segment_header_t) == 32);
static_assert(32 + offsetof(esp_app_desc_t, app_elf_sha256) == 176);
static_assert(ESP_IMAGE_HEADER_MAGIC == 0xE9 && ESP_APP_DESC_MAGIC_WORD == 0xABCD5432);

Bytes OtaSlots::version() { return text_bytes(kFirmwareVersion); }

Bytes OtaSlots::build() {
  const auto& hash = esp_app_get_description()->app_elf_sha256;
  return {hash, sizeof hash};
}

size_t OtaSlots::capacity() {
  return spare_ != nullptr && spare_ != esp_ota_get_running_partition() ? spare_->size : 0;
}

// Each sector is erased as it is reached. Erasing them all now would stop the strips for seconds.
bool OtaSlots::begin() { return esp_ota_begin(spare_, OTA_WITH_SEQUENTIAL_WRITES, &handle_) == ESP_OK; }

bool OtaSlots::write(Bytes data) { return esp_ota_write(handle_, data.data(), data.size()) == ESP_OK; }

Status OtaSlots::activate() {
  // This frees the handle whatever it returns.
  esp_err_t error = esp_ota_end(std::exchange(handle_, 0));
  if (error == ESP_OK) error = esp_ota_set_boot_partition(spare_);
  if (error == ESP_OK) return Status::kOk;
  return error == ESP_ERR_OTA_VALIDATE_FAILED ? Status::kImageDamaged : Status::kStorageFailed;
}

void OtaSlots::end() {
  if (handle_ != 0) esp_ota_abort(std::exchange(handle_, 0));
}

bool OtaSlots::on_trial() {
  esp_ota_img_states_t state{};
  return esp_ota_get_state_partition(esp_ota_get_running_partition(), &state) == ESP_OK &&
         state == ESP_OTA_IMG_PENDING_VERIFY;
}

bool OtaSlots::confirm() { return esp_ota_mark_app_valid_cancel_rollback() == ESP_OK; }

// It returns only if there is no earlier image, and then this one is the best there is.
void OtaSlots::roll_back() { esp_ota_mark_app_invalid_rollback_and_reboot(); }

}  // namespace pixelwire::esp32

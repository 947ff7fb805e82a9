#include "chip_system.h"

#include <esp_heap_caps.h>
#include <esp_system.h>
#include <esp_wifi.h>
#include <freertos/FreeRTOS.h>
#include <freertos/task.h>

namespace pixelwire::esp32 {

ResetReason ChipSystem::reset_reason() {
  switch (esp_reset_reason()) {
    case ESP_RST_POWERON:
      return ResetReason::kPowerOn;
    case ESP_RST_SW:
      return ResetReason::kRestart;
    case ESP_RST_PANIC:
      return ResetReason::kCrash;
    case ESP_RST_INT_WDT:
    case ESP_RST_TASK_WDT:
    case ESP_RST_WDT:
      return ResetReason::kWatchdog;
    case ESP_RST_BROWNOUT:
      return ResetReason::kBrownout;
    case ESP_RST_EXT:
    case ESP_RST_USB:
    case ESP_RST_JTAG:
      return ResetReason::kExternal;
    default:
      return ResetReason::kUnknown;
  }
}

uint32_t ChipSystem::free_memory() { return heap_caps_get_free_size(MALLOC_CAP_INTERNAL | MALLOC_CAP_8BIT); }

int32_t ChipSystem::signal_dbm() {
  wifi_ap_record_t access_point{};
  return esp_wifi_sta_get_ap_info(&access_point) == ESP_OK ? access_point.rssi : 0;
}

void ChipSystem::restart() {
  vTaskDelay(pdMS_TO_TICKS(100));  // for the closing of the connections to leave the radio
  esp_restart();
}

}  // namespace pixelwire::esp32

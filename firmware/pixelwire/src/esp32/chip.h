// The profile of the chip that this is compiled for, checked against ESP-IDF's own figures.
#pragma once

#include <sdkconfig.h>
#include <soc/soc_caps.h>

#include "../core/board_profile.h"

namespace pixelwire::esp32 {

#if CONFIG_IDF_TARGET_ESP32
inline constexpr const BoardProfile& kChip = kEsp32;
#elif CONFIG_IDF_TARGET_ESP32S3
inline constexpr const BoardProfile& kChip = kEsp32S3;
#elif CONFIG_IDF_TARGET_ESP32C3
inline constexpr const BoardProfile& kChip = kEsp32C3;
#elif CONFIG_IDF_TARGET_ESP32C6
inline constexpr const BoardProfile& kChip = kEsp32C6;
#else
#error "Pixelwire runs on the ESP32, ESP32-S3, ESP32-C3 and ESP32-C6"
#endif

static_assert(kChip.chip_id == CONFIG_IDF_FIRMWARE_CHIP_ID);
static_assert(kChip.rmt_channels == SOC_RMT_TX_CANDIDATES_PER_GROUP);
static_assert(kChip.rmt_blocks == SOC_RMT_CHANNELS_PER_GROUP);
static_assert(kChip.rmt_block_symbols == SOC_RMT_MEM_WORDS_PER_CHANNEL);
static_assert(kChip.spi_hosts == SOC_SPI_PERIPH_NUM - 1, "one host belongs to the flash");
#if SOC_RMT_SUPPORT_DMA
static_assert(kChip.rmt_dma);
#else
static_assert(!kChip.rmt_dma);
#endif

}  // namespace pixelwire::esp32

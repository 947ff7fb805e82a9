// What each kind of ESP32 can drive. The firmware and the simulator read the same rows.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <initializer_list>

namespace pixelwire {

constexpr uint32_t kPinCount = 64;
// The heap that frames leave to the radios, the connections and a margin. See docs/reference/checked.md.
constexpr size_t kOtherMemory = 168 * 1024;
// Stored settings rely on this much.
constexpr size_t kLeastFrameMemory = 40 * 1024;

constexpr uint64_t pin_mask(std::initializer_list<uint32_t> pins) {
  uint64_t mask = 0;
  for (const uint32_t pin : pins) mask |= uint64_t{1} << pin;
  return mask;
}

constexpr bool has_pin(uint64_t mask, uint32_t pin) { return pin < kPinCount && (mask >> pin & 1) != 0; }

struct BoardProfile {
  const char* name;
  // As the header of a firmware image gives it.
  uint32_t chip_id;
  // Leaves out pins that are input-only or belong to flash, PSRAM, USB, the serial port or the
  // BOOT button, and those where a strip's pull-up would change the flash voltage.
  uint64_t pins;
  uint32_t button_pin;
  uint32_t rmt_channels;
  // Those of the receiving channels too.
  uint32_t rmt_blocks;
  uint32_t rmt_block_symbols;
  // Whether the last transmitting channel has DMA.
  bool rmt_dma;
  uint32_t spi_hosts;
  // In bytes, for all frame buffers together.
  uint32_t frame_memory;
  // Usable too, but each has another job. They are never touched unless the settings name them.
  uint64_t shared_pins = 0;
  // Those of them that some modules wire to PSRAM, where driving them can crash the chip.
  uint64_t psram_pins = 0;
  // These have no pull-up or pull-down either.
  uint64_t input_only_pins = 0;

  // Leaves out the serial port's shared pins: a closed contact there would short a line that something drives.
  constexpr uint64_t input_pins() const {
    return pins | (shared_pins & ~pin_mask({1, 3})) | input_only_pins | pin_mask({button_pin});
  }

  // As much of frame_memory as leaves kOtherMemory, but no less than kLeastFrameMemory.
  constexpr uint32_t frame_memory_within(size_t free_heap) const {
    const size_t spare = free_heap > kOtherMemory ? free_heap - kOtherMemory : 0;
    return static_cast<uint32_t>(std::clamp<size_t>(spare / 1024 * 1024, kLeastFrameMemory, frame_memory));
  }
};

inline constexpr uint64_t kEsp32Pins = pin_mask({2, 4, 5, 13, 14, 15, 18, 19, 21, 22, 23, 25, 26, 27, 32, 33});
inline constexpr uint64_t kEsp32S3Pins =
    pin_mask({1, 2, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 21, 38, 39, 40, 41, 42, 47, 48});
inline constexpr uint64_t kEsp32C3Pins = pin_mask({0, 1, 2, 3, 4, 5, 6, 7, 8, 10});
inline constexpr uint64_t kEsp32C6Pins = pin_mask({0, 1, 2, 3, 4, 5, 6, 7, 8, 10, 11, 15, 18, 19, 20, 21, 22, 23});

inline constexpr uint64_t kEsp32PsramPins = pin_mask({16, 17});
inline constexpr uint64_t kEsp32SharedPins = pin_mask({0, 1, 3, 12}) | kEsp32PsramPins;
inline constexpr uint64_t kEsp32InputOnlyPins = pin_mask({34, 35, 36, 39});

// The pins that a first ESP32 cannot spare, by the package that its fuses name.
constexpr uint64_t esp32_memory_pins(uint32_t package) {
  enum : uint32_t { kD0wdq6 = 0, kD0wd = 1, kD0wdr2 = 7 };
  if (package == kD0wdq6 || package == kD0wd) return 0;
  // All others have flash or PSRAM inside, or are not known.
  return package == kD0wdr2 ? pin_mask({16}) : kEsp32PsramPins;
}

inline constexpr BoardProfile kEsp32{
    "esp32", 0, kEsp32Pins, 0, 8, 8, 64, false, 2, 96 * 1024, kEsp32SharedPins, kEsp32PsramPins, kEsp32InputOnlyPins};
inline constexpr BoardProfile kEsp32S3{"esp32s3", 9, kEsp32S3Pins, 0, 4, 8, 48, true, 2, 96 * 1024};
inline constexpr BoardProfile kEsp32C3{"esp32c3", 5, kEsp32C3Pins, 9, 2, 4, 48, false, 1, 64 * 1024};
inline constexpr BoardProfile kEsp32C6{"esp32c6", 13, kEsp32C6Pins, 9, 2, 4, 48, false, 1, 96 * 1024};

inline constexpr const BoardProfile* kBoardProfiles[] = {&kEsp32, &kEsp32S3, &kEsp32C3, &kEsp32C6};

}  // namespace pixelwire

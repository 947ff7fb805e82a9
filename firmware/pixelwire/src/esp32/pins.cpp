#include "pins.h"

#include <driver/gpio.h>

#include "chip.h"

namespace pixelwire::esp32 {
namespace {

static_assert((kChip.pins & ~uint64_t{SOC_GPIO_VALID_OUTPUT_GPIO_MASK}) == 0);

// These calls fail only for a pin that the chip lacks.
void configure(uint64_t pins, gpio_mode_t mode, bool pull_up) {
  gpio_config_t config{};
  config.pin_bit_mask = pins;
  config.mode = mode;
  config.pull_up_en = pull_up ? GPIO_PULLUP_ENABLE : GPIO_PULLUP_DISABLE;
  config.pull_down_en = pull_up ? GPIO_PULLDOWN_DISABLE : GPIO_PULLDOWN_ENABLE;
  gpio_config(&config);
}

}  // namespace

void pull_usable_pins_down() { configure(kChip.pins, GPIO_MODE_DISABLE, false); }

void drive_pin(uint32_t pin, bool high) {
  const auto number = static_cast<gpio_num_t>(pin);
  gpio_set_level(number, high);
  configure(pin_mask({pin}), GPIO_MODE_OUTPUT, high);
  gpio_hold_dis(number);
}

void freeze_pin(uint32_t pin) { gpio_hold_en(static_cast<gpio_num_t>(pin)); }

void start_button() { configure(pin_mask({kChip.button_pin}), GPIO_MODE_INPUT, true); }

bool button_down() { return gpio_get_level(static_cast<gpio_num_t>(kChip.button_pin)) == 0; }

}  // namespace pixelwire::esp32

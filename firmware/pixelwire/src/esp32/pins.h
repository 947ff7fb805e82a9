// Plain GPIO.
#pragma once

#include <cstdint>

namespace pixelwire::esp32 {

// Weakly, on every pin that could have a strip, for the time until the settings say which ones do.
void pull_usable_pins_down();
// Takes the pin from any peripheral, with no pulse on it.
void drive_pin(uint32_t pin, bool high);
// Keeps the pin's level, whatever a driver does to it, until drive_pin().
void freeze_pin(uint32_t pin);

void start_button();
bool button_down();

}  // namespace pixelwire::esp32

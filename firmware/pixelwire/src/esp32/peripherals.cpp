#include "peripherals.h"

#include "chip.h"
#include "pins.h"

namespace pixelwire::esp32 {
namespace {

void for_each_pin(const OutputList& outputs, void (*action)(uint32_t pin)) {
  for (const OutputSettings& output : outputs) {
    action(output.data_pin);
    if (output.clocked()) action(output.clock_pin);
  }
}

void drive_low(uint32_t pin) { drive_pin(pin, false); }

}  // namespace

bool Peripherals::open(const OutputList& outputs) {
  outputs_ = outputs;
  for_each_pin(outputs_, drive_low);
  const auto plan = plan_rmt(kChip, outputs_);
  int hosts = 0;
  for (size_t i = 0; i < outputs_.size(); ++i) {
    if (outputs_[i].clocked() ? spi_[i].open(outputs_[i], hosts++) : rmt_[i].open(outputs_[i], plan[i])) continue;
    close();
    return false;
  }
  return true;
}

void Peripherals::close() {
  // The SPI driver pulls up the pins that it lets go, which a strip would take for a clock pulse.
  for_each_pin(outputs_, freeze_pin);
  for (RmtWire& wire : rmt_) wire.close();
  for (SpiWire& wire : spi_) wire.close();
  for_each_pin(outputs_, drive_low);
  outputs_ = {};
}

bool Peripherals::transmit(size_t output, Bytes frame) {
  return outputs_[output].clocked() ? spi_[output].transmit(frame) : rmt_[output].transmit(frame);
}

void Peripherals::set_pin(uint32_t pin, bool high) { drive_pin(pin, high); }

bool Peripherals::any_busy() {
  for (size_t i = 0; i < outputs_.size(); ++i) {
    if (busy(i)) return true;
  }
  return false;
}

// If a frame never ends, the watchdog restarts the controller.
void Peripherals::wait_until_idle() {
  while (any_busy()) wait_briefly();
}

}  // namespace pixelwire::esp32

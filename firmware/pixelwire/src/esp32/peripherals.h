// The core's wires, on RMT channels and SPI hosts. Make and use it in one task, in internal RAM.
#pragma once

#include "../core/board.h"
#include "rmt_wire.h"
#include "spi_wire.h"

namespace pixelwire::esp32 {

class Peripherals final : public Wires {
 public:
  bool open(const OutputList& outputs) override;
  void close() override;
  bool transmit(size_t output, Bytes frame) override;
  bool busy(size_t output) override { return rmt_[output].busy() || spi_[output].busy(); }
  void wait_until_idle() override;
  void set_pin(uint32_t pin, bool high) override;

  bool any_busy();
  // Until a frame ends, or for one tick.
  void wait_briefly() { ulTaskNotifyTake(pdTRUE, 1); }

 private:
  OutputList outputs_;
  // By output. Each has one of the two open.
  std::array<RmtWire, kMaxOutputs> rmt_;
  std::array<SpiWire, kMaxOutputs> spi_;
};

}  // namespace pixelwire::esp32

// The chip's health, and its restart.
#pragma once

#include "../core/board.h"

namespace pixelwire::esp32 {

class ChipSystem final : public System {
 public:
  ResetReason reset_reason() override;
  uint32_t free_memory() override;
  int32_t signal_dbm() override;
  void restart() override;
};

}  // namespace pixelwire::esp32

// All that the sketch sees.
#pragma once

namespace pixelwire::esp32 {

// Starts the firmware's task and returns.
void start_firmware();

}  // namespace pixelwire::esp32

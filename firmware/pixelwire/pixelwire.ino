// Pixelwire's firmware. docs/reference/firmware.md says how to flash it.
#include "src/esp32/firmware.h"

// Without this the Arduino core would confirm a new image as soon as it boots.
extern "C" bool verifyRollbackLater() { return true; }

void setup() { pixelwire::esp32::start_firmware(); }

// Never reached: the firmware has a task of its own.
void loop() {}

// Makes the controller discoverable over mDNS.
#pragma once

#include "../core/identity.h"

namespace pixelwire::esp32 {

// Call it once, before Wi-Fi joins. From then on it announces whenever there is a new address.
bool announce(const Identity& identity, const char* board, const char* ble_address, uint16_t port);

}  // namespace pixelwire::esp32

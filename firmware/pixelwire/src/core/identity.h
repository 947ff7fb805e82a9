// What a controller calls itself on the network.
#pragma once

#include <cstdio>

#include "board.h"

namespace pixelwire {

struct Identity {
  explicit Identity(const ControllerId& bytes) {
    for (size_t i = 0; i < bytes.size(); ++i) std::snprintf(id + 2 * i, 3, "%02x", bytes[i]);
    std::snprintf(host_name, sizeof host_name, "pixelwire-%02x%02x%02x", bytes[3], bytes[4], bytes[5]);
  }

  char id[13];
  char host_name[17];
};

// As the TXT record gives it. By this Home Assistant knows the controller that it has just put on Wi-Fi.
inline std::array<char, 18> ble_address_text(const std::array<uint8_t, 6>& bytes) {
  std::array<char, 18> text;
  std::snprintf(text.data(), text.size(), "%02X:%02X:%02X:%02X:%02X:%02X", bytes[0], bytes[1], bytes[2], bytes[3],
                bytes[4], bytes[5]);
  return text;
}

}  // namespace pixelwire

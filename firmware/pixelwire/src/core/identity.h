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

}  // namespace pixelwire

// A small firmware image.
#pragma once

#include "bench.h"
#include "core/crypto.h"

namespace pixelwire {

inline Blob image(const std::string& text = "##Pixel#Pixelwire firmware 2.0", uint8_t chip_id = 0) {
  Blob body = Blob(32) + Blob{0x32, 0x54, 0xCD, 0xAB} + Blob(300, 1) + blob(text) + Blob(50);
  body[0] = 0xE9;
  body[12] = chip_id;
  body[23] = 1;
  Key hash;
  REQUIRE((start_crypto() && sha256({body}, hash)));
  return body + blob(hash);
}

}  // namespace pixelwire

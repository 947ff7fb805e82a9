// One output's two buffers: a frame is assembled in one while the wire reads the other.
#pragma once

#include "output_settings.h"

namespace pixelwire {

class FrameBuffer {
 public:
  FrameBuffer() = default;
  // Takes twice the output's buffer_size() from the start of `memory`.
  FrameBuffer(const OutputSettings& output, uint8_t* memory);

  // Pixel 0 starts a frame; any other must follow the last one written. On failure the frame is
  // abandoned, so no part of it is ever shown.
  [[nodiscard]] bool write_raw(uint32_t first_pixel, Bytes pixels);
  [[nodiscard]] bool write_runs(uint32_t first_pixel, Bytes runs);
  void write_dark();
  void abandon() { filled_ = 0; }

  bool complete() const { return filled_ == output_->pixels; }
  // Makes the complete frame the one for the wire, and returns it with its lead and tail.
  Bytes flip();

 private:
  bool seek(uint32_t first_pixel);
  bool append(Bytes pixels, uint32_t times);

  const OutputSettings* output_ = nullptr;
  uint8_t* front_ = nullptr;
  uint8_t* back_ = nullptr;
  uint32_t filled_ = 0;  // pixels
};

}  // namespace pixelwire

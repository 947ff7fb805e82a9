// One output's two buffers: a frame is assembled in one while the wire reads the other.
#pragma once

#include "output_settings.h"

namespace pixelwire {

class FrameBuffer {
 public:
  FrameBuffer() = default;
  // Takes twice the output's buffer_size() from the start of `memory`. The front frame starts dark.
  FrameBuffer(const OutputSettings& output, uint8_t* memory);

  // Pixel 0 starts a frame; any other must follow the last one written. On failure the frame is
  // abandoned, so no part of it is ever shown.
  [[nodiscard]] bool write_raw(uint32_t first_pixel, Bytes pixels);
  [[nodiscard]] bool write_runs(uint32_t first_pixel, Bytes runs);
  void write_dark();
  void abandon() { filled_ = 0; }

  uint32_t filled() const { return filled_; }
  bool complete() const { return filled_ == output_->pixels; }
  // Whether a frame is complete, and has a pixel that is not the dark one.
  bool next_is_lit() const { return complete() && lit_; }
  Bytes next_pixels() const { return pixels_in(back_); }
  // Makes the complete frame the one for the wire, and returns it.
  Bytes flip();
  // With its lead and tail.
  Bytes front() const { return {front_, output_->frame_size()}; }
  Bytes front_pixels() const { return pixels_in(front_); }

 private:
  bool seek(uint32_t first_pixel);
  bool append(Bytes pixels, uint32_t times);
  Bytes pixels_in(const uint8_t* frame) const {
    return {frame + output_->lead_bytes, output_->pixels * output_->pixel_size};
  }

  const OutputSettings* output_ = nullptr;
  uint8_t* front_ = nullptr;
  uint8_t* back_ = nullptr;
  uint32_t filled_ = 0;  // pixels
  bool lit_ = false;
};

}  // namespace pixelwire

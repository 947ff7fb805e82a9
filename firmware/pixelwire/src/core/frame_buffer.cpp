#include "frame_buffer.h"

namespace pixelwire {

FrameBuffer::FrameBuffer(const OutputSettings& output, uint8_t* memory)
    : output_(&output), front_(memory), back_(memory + output.buffer_size()) {
  std::fill_n(memory, 2 * output.buffer_size(), uint8_t{0});
  write_dark();
  flip();
}

bool FrameBuffer::seek(uint32_t first_pixel) {
  if (first_pixel != filled_) abandon();
  return first_pixel == filled_;
}

bool FrameBuffer::append(Bytes pixels, uint32_t times) {
  const size_t count = pixels.size() / output_->pixel_size * times;
  if (count == 0 || count > output_->pixels - filled_ || pixels.size() % output_->pixel_size != 0) {
    abandon();
    return false;
  }
  if (filled_ == 0) lit_ = false;
  for (Bytes rest = pixels; !lit_ && !rest.empty(); rest = rest.skip(output_->pixel_size)) {
    lit_ = !equal(rest.first(output_->pixel_size), output_->dark());
  }
  uint8_t* to = back_ + output_->lead_bytes + filled_ * output_->pixel_size;
  for (uint32_t i = 0; i < times; ++i) to = std::copy(pixels.begin(), pixels.end(), to);
  filled_ += static_cast<uint32_t>(count);
  return true;
}

bool FrameBuffer::write_raw(uint32_t first_pixel, Bytes pixels) { return seek(first_pixel) && append(pixels, 1); }

bool FrameBuffer::write_runs(uint32_t first_pixel, Bytes runs) {
  constexpr size_t kCountSize = 2;
  if (!seek(first_pixel)) return false;
  do {
    const Bytes run = runs.first(kCountSize + output_->pixel_size);
    if (!append(run.skip(kCountSize), read_little_endian(run.first(kCountSize)))) return false;
    runs = runs.skip(run.size());
  } while (!runs.empty());
  return true;
}

void FrameBuffer::write_dark() {
  abandon();
  append(output_->dark(), output_->pixels);
}

Bytes FrameBuffer::flip() {
  std::swap(front_, back_);
  filled_ = 0;
  return front();
}

}  // namespace pixelwire

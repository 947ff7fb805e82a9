#include "outputs.h"

#include <utility>

namespace pixelwire {

bool Outputs::configure(const OutputList& wanted) {
  if (wanted == settings_) return true;
  abandon_frames();
  board_.wires.wait_until_idle();
  for (size_t i = 0; i < settings_.size(); ++i) {
    if (!wanted.contains(settings_[i])) darken(i);
  }
  board_.wires.wait_until_idle();
  board_.wires.close();

  const OutputList earlier = settings_;
  if (open(wanted)) return true;
  open(earlier);
  return false;
}

bool Outputs::open(const OutputList& outputs) {
  const bool opened = board_.wires.open(outputs);
  settings_ = opened ? outputs : OutputList{};
  uint8_t* memory = board_.frame_memory;
  for (size_t i = 0; i < settings_.size(); ++i) {
    channels_[i] = Channel{FrameBuffer(settings_[i], memory)};
    memory += 2 * settings_[i].buffer_size();
  }
  return opened;
}

bool Outputs::receive(const Fields& frame) {
  const uint32_t output = frame.number(tag::frame::kOutput);
  if (output >= settings_.size()) return false;
  Channel& channel = channels_[output];
  poll();
  finish(channel, Status::kSuperseded);

  const uint32_t first_pixel = frame.number(tag::frame::kFirstPixel);
  const auto runs = frame.find(tag::frame::kRuns);
  if (!(runs ? channel.buffer.write_runs(first_pixel, *runs)
             : channel.buffer.write_raw(first_pixel, frame.bytes(tag::frame::kRaw)))) {
    return false;
  }
  if (channel.buffer.complete()) {
    channel.request = frame.number(tag::kRequest);
    ++channel.frames_received;
    poll();
  }
  return true;
}

void Outputs::abandon_frames() {
  for (size_t i = 0; i < settings_.size(); ++i) {
    channels_[i].buffer.abandon();
    finish(channels_[i], Status::kSuperseded);
  }
}

void Outputs::darken(size_t output) {
  finish(channels_[output], Status::kSuperseded);
  channels_[output].buffer.write_dark();
  poll();
}

void Outputs::poll() {
  for (size_t i = 0; i < settings_.size(); ++i) {
    Channel& channel = channels_[i];
    if (!channel.buffer.complete() || board_.wires.busy(i)) continue;
    finish(channel, board_.wires.transmit(i, channel.buffer.flip()) ? Status::kOk : Status::kHardwareFailed);
  }
}

void Outputs::finish(Channel& channel, Status status) {
  if (channel.request != 0) listener_.frame_done(std::exchange(channel.request, 0), status);
}

}  // namespace pixelwire

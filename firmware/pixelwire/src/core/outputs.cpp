#include "outputs.h"

#include <utility>

namespace pixelwire {

bool Outputs::configure(const OutputList& wanted) {
  if (wanted.wired_as(settings_)) {
    for (size_t i = 0; i < settings_.size(); ++i) {
      if (wanted[i] == settings_[i]) continue;
      // Frames made under the earlier settings must not be saved under these.
      channels_[i].buffer.abandon();
      finish(channels_[i], Status::kSuperseded);
      channels_[i].serial = 0;
    }
    settings_ = wanted;
    return true;
  }

  abandon_frames();
  // Or it would keep a wire busy, ahead of the dark frame.
  for (Channel& channel : channels_) channel.dither.rest();
  board_.wires.wait_until_idle();
  const bool same_relay = wanted.relay() == settings_.relay();
  uint64_t lit_pins = 0;
  for (size_t i = 0; i < settings_.size(); ++i) {
    if (!same_relay || !wanted.has_wire(settings_[i])) {
      darken(i);
    } else if (channels_[i].lit) {
      lit_pins |= pin_mask({settings_[i].data_pin});
    }
  }
  board_.wires.wait_until_idle();
  if (!same_relay) relay_.configure({});
  board_.wires.close();

  const OutputList earlier = settings_;
  if (open(wanted, lit_pins)) return true;
  open(earlier, lit_pins);
  return false;
}

bool Outputs::open(const OutputList& outputs, uint64_t lit_pins) {
  const bool opened = board_.wires.open(outputs);
  settings_ = opened ? outputs : OutputList{};
  if (opened) relay_.configure(settings_.relay());
  uint8_t* memory = board_.frame_memory;
  for (size_t i = 0; i < settings_.size(); ++i) {
    channels_[i] = Channel{FrameBuffer(settings_[i], memory), {}};
    if (settings_[i].dither_bits != 0) channels_[i].dither = {settings_[i], memory + 2 * settings_[i].buffer_size()};
    channels_[i].lit = (lit_pins & pin_mask({settings_[i].data_pin})) != 0;
    memory += settings_[i].memory_size();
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
    channel.next_serial = ++last_serial_;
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
  const auto wants_light = [](const Channel& channel) { return channel.lit || channel.buffer.next_is_lit(); };
  const Relay::Supply supply =
      relay_.update(std::any_of(channels_.begin(), channels_.begin() + settings_.size(), wants_light));
  for (size_t i = 0; i < settings_.size(); ++i) {
    Channel& channel = channels_[i];
    if (supply == Relay::Supply::kSettling) {
      channel.just_powered = true;
    } else if (board_.wires.busy(i)) {
      continue;
    } else if (channel.buffer.complete()) {
      show_next(i, supply == Relay::Supply::kOn);
    } else if ((std::exchange(channel.just_powered, false) || channel.dither.moving()) &&
               supply == Relay::Supply::kOn) {
      transmit_front(i);
    }
  }
}

void Outputs::show_next(size_t output, bool powered) {
  Channel& channel = channels_[output];
  const bool lit = channel.buffer.next_is_lit();
  channel.buffer.flip();
  // Data would feed a strip that has no supply. It is dark already, as this frame is.
  const bool shown = !powered || transmit_front(output);
  if (shown) channel.lit = lit;
  channel.just_powered = false;
  channel.serial = channel.next_serial;
  channel.since_ms = board_.clock.now_ms();
  finish(channel, shown ? Status::kOk : Status::kHardwareFailed);
}

bool Outputs::transmit_front(size_t output) {
  Channel& channel = channels_[output];
  const bool dithered = settings_[output].dither_bits != 0;
  return board_.wires.transmit(output,
                               dithered ? channel.dither.next(channel.buffer.front_pixels()) : channel.buffer.front());
}

std::optional<Outputs::Shown> Outputs::shown(size_t output) const {
  const Channel& channel = channels_[output];
  if (channel.serial == 0) return std::nullopt;
  return Shown{channel.buffer.front_pixels(), channel.serial, channel.since_ms};
}

void Outputs::finish(Channel& channel, Status status) {
  channel.next_serial = 0;
  if (channel.request != 0) listener_.frame_done(std::exchange(channel.request, 0), status);
}

}  // namespace pixelwire

// All that the core asks of the hardware. None of these may call back into the core.
#pragma once

#include "output_settings.h"

namespace pixelwire {

using ConnectionId = int32_t;
using ControllerId = std::array<uint8_t, 6>;

class Clock {
 public:
  virtual ~Clock() = default;
  // Never goes back.
  virtual uint64_t now_ms() = 0;
};

// Named blobs. A write that loses power may leave anything under its own name, but harms no other.
class Flash {
 public:
  virtual ~Flash() = default;
  // Returns the blob's size, or 0 if there is none. A blob larger than `out` need not be copied.
  virtual size_t read(const char* name, MutableBytes out) = 0;
  virtual bool write(const char* name, Bytes data) = 0;
};

// The RMT channels and SPI hosts. Outputs are numbered as in the list that opened them.
class Wires {
 public:
  virtual ~Wires() = default;
  // On failure, leaves nothing open.
  virtual bool open(const OutputList& outputs) = 0;
  // Leaves every pin low.
  virtual void close() = 0;
  // Starts a frame and returns. The frame's memory stays untouched while the output is busy.
  virtual bool transmit(size_t output, Bytes frame) = 0;
  // True until the frame and its latch have ended. The board then calls Controller::poll().
  virtual bool busy(size_t output) = 0;
  virtual void wait_until_idle() = 0;
};

// Whole messages, in order.
class Network {
 public:
  virtual ~Network() = default;
  virtual bool send(ConnectionId connection, Bytes message) = 0;
  virtual void close(ConnectionId connection) = 0;
};

struct Board {
  const BoardProfile& profile;
  ControllerId id;
  // profile.frame_memory bytes, word-aligned, that DMA and interrupts can read.
  uint8_t* frame_memory;
  Clock& clock;
  Flash& flash;
  Wires& wires;
  Network& network;
};

}  // namespace pixelwire

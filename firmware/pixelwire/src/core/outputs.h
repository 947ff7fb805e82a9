// The open outputs: takes frames in, and puts the newest of each on its wire when that is free.
#pragma once

#include "board.h"
#include "frame_buffer.h"

namespace pixelwire {

class FrameListener {
 public:
  virtual ~FrameListener() = default;
  // A whole frame went to the wire, or never will.
  virtual void frame_done(uint32_t request, Status status) = 0;
};

class Outputs {
 public:
  Outputs(const Board& board, FrameListener& listener) : board_(board), listener_(listener) {}

  // Darkens the outputs that change or go, since nothing could turn them off afterwards.
  // If the hardware refuses, the earlier outputs are opened again.
  [[nodiscard]] bool configure(const OutputList& wanted);
  // Takes the fields of a Frame message. False if they do not fit the output.
  [[nodiscard]] bool receive(const Fields& frame);
  // Drops every frame that is not yet on its wire.
  void abandon_frames();
  void darken(size_t output);
  void poll();

  const OutputList& settings() const { return settings_; }
  // Since the outputs were opened.
  uint32_t frames_received(size_t output) const { return channels_[output].frames_received; }

 private:
  struct Channel {
    FrameBuffer buffer;
    uint32_t request = 0;  // of the complete frame in the buffer
    uint32_t frames_received = 0;
  };

  bool open(const OutputList& outputs);
  void finish(Channel& channel, Status status);

  const Board& board_;
  FrameListener& listener_;
  OutputList settings_;
  std::array<Channel, kMaxOutputs> channels_;
};

}  // namespace pixelwire

// Keeps each output's last still frame in flash, and shows it again after a power cut.
#pragma once

#include "flash_log.h"
#include "outputs.h"

namespace pixelwire {

class PowerOnFrames {
 public:
  static constexpr uint64_t kStillMs = 3000;
  // Saves may use a sector in this time, and may run this many ahead. That bounds the flash's wear.
  static constexpr uint64_t kMsPerSector = 180'000;
  static constexpr uint64_t kSectorsAhead = 8;

  PowerOnFrames(const Board& board, Outputs& outputs);

  // Gives every output its first frame: the one saved under its very settings, or a dark one.
  void start(bool may_restore);
  void poll();
  // Saves now, whatever the delay and the limit, and keeps nothing of outputs that have gone.
  void flush() { save(0); }

 private:
  // In the log, these four numbers come before each frame.
  struct Entry {
    uint32_t settings_crc;
    uint32_t pixels_crc;
    uint32_t run_coded;
    uint32_t size;
  };
  struct Found {
    Entry entry;
    size_t data_at;
  };
  using Frames = std::array<std::optional<Outputs::Shown>, kMaxOutputs>;

  std::optional<Found> find(const OutputSettings& output);
  std::optional<Outputs::Shown> still_frame(size_t output, uint64_t still_ms) const;
  bool restore(size_t output);
  void save(uint64_t still_ms);
  bool differs(const Frames& frames);
  void append_frame(const OutputSettings& output, Bytes pixels);
  void append_copy(const Found& found);
  void append_entry(const Entry& entry);

  const Board& board_;
  Outputs& outputs_;
  FlashLog log_;
  // The serial number of the frame that each output last had saved.
  std::array<uint64_t, kMaxOutputs> saved_{};
  // When the saves so far will have been paid for.
  uint64_t paid_ms_ = 0;
};

}  // namespace pixelwire

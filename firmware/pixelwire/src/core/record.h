// A value in flash that a power cut during its save leaves old or new, never mixed.
//
// It has two slots, and a save overwrites the one that does not hold the newest good copy. A slot
// is a CRC-32 of the rest (4 bytes), the format's version (1), a serial number (4) and the value.
#pragma once

#include "board.h"

namespace pixelwire {

// As the handshake reports it.
enum class StorageState : uint8_t { kOk = 0, kDamaged = 1, kNewerFormat = 2 };

class Record {
 public:
  static constexpr size_t kHeaderSize = 9;

  Record(Flash& flash, std::array<const char*, 2> slots, uint8_t version)
      : flash_(flash), slots_(slots), version_(version) {}

  // Returns the value, inside `buffer`. Empty if there is none that this firmware can read.
  Bytes load(MutableBytes buffer);
  // `slot` holds room for the header and then the value. Refuses to overwrite a newer format.
  [[nodiscard]] bool save(MutableBytes slot);
  // Overwrites both slots with an empty value, whatever they hold.
  [[nodiscard]] bool erase();

  StorageState state() const { return state_; }

 private:
  Bytes read_slot(size_t index, MutableBytes buffer);

  Flash& flash_;
  std::array<const char*, 2> slots_;
  uint8_t version_;
  StorageState state_ = StorageState::kOk;
  uint32_t serial_ = 0;
  size_t next_slot_ = 0;
};

}  // namespace pixelwire

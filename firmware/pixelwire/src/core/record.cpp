#include "record.h"

#include "crc.h"

namespace pixelwire {
namespace {

constexpr size_t kCrcSize = 4;
constexpr size_t kVersionAt = 4;
constexpr size_t kSerialAt = 5;

uint32_t serial_of(Bytes slot) { return read_little_endian(slot.first(Record::kHeaderSize).skip(kSerialAt)); }

}  // namespace

Bytes Record::read_slot(size_t index, MutableBytes buffer) {
  const size_t size = flash_.read(slots_[index], buffer);
  const Bytes slot = buffer.first(size);
  if (size >= kHeaderSize && size <= buffer.size() &&
      read_little_endian(slot.first(kCrcSize)) == crc32(slot.skip(kCrcSize))) {
    return slot;
  }
  if (size != 0) state_ = StorageState::kDamaged;
  return {};
}

Bytes Record::load(MutableBytes buffer) {
  // Serial numbers start at 1, and a slot that cannot be read counts as 0.
  const uint32_t first = serial_of(read_slot(0, buffer));
  const size_t newest = serial_of(read_slot(1, buffer)) > first ? 1 : 0;
  const Bytes slot = read_slot(newest, buffer);
  if (slot.empty()) return {};
  serial_ = serial_of(slot);
  next_slot_ = 1 - newest;
  // A bad slot beside a good one is only a save that was cut off.
  state_ = slot[kVersionAt] > version_ ? StorageState::kNewerFormat : StorageState::kOk;
  return state_ == StorageState::kOk ? slot.skip(kHeaderSize) : Bytes{};
}

bool Record::save(MutableBytes slot) {
  if (state_ == StorageState::kNewerFormat) return false;
  slot[kVersionAt] = version_;
  write_little_endian(++serial_, slot.first(kHeaderSize).skip(kSerialAt));
  write_little_endian(crc32(slot.skip(kCrcSize)), slot.first(kCrcSize));
  if (!flash_.write(slots_[next_slot_], slot)) return false;
  next_slot_ = 1 - next_slot_;
  return true;
}

bool Record::erase() {
  state_ = StorageState::kOk;
  std::array<uint8_t, kHeaderSize> empty;
  return save(empty) && save(empty);
}

}  // namespace pixelwire

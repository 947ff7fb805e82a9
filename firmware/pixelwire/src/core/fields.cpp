#include "fields.h"

namespace pixelwire {
namespace {

constexpr size_t kHeaderSize = 3;

size_t value_size(Bytes field) { return read_little_endian(field.skip(1).first(2)); }

}  // namespace

std::optional<Fields> Fields::parse(Bytes bytes) {
  for (Bytes rest = bytes; !rest.empty(); rest = rest.skip(kHeaderSize + value_size(rest))) {
    if (rest.size() < kHeaderSize + value_size(rest)) return std::nullopt;
  }
  return Fields(bytes);
}

std::optional<Bytes> Fields::find(uint8_t tag, size_t nth) const {
  for (Bytes rest = bytes_; !rest.empty(); rest = rest.skip(kHeaderSize + value_size(rest))) {
    if (rest[0] == tag && nth-- == 0) return rest.skip(kHeaderSize).first(value_size(rest));
  }
  return std::nullopt;
}

uint32_t Fields::number(uint8_t tag) const {
  const Bytes value = bytes(tag);
  return value.size() > sizeof(uint32_t) ? UINT32_MAX : read_little_endian(value);
}

std::optional<Message> Message::parse(Bytes bytes) {
  const auto fields = Fields::parse(bytes.skip(1));
  if (bytes.empty() || !fields) return std::nullopt;
  return Message{static_cast<MessageType>(bytes[0]), *fields};
}

FieldWriter::FieldWriter(MutableBytes buffer, MessageType type) : buffer_(buffer), size_(1) {
  buffer_[0] = static_cast<uint8_t>(type);
}

FieldWriter& FieldWriter::bytes(uint8_t tag, Bytes value) {
  const MutableBytes rest = buffer_.skip(size_);
  if (rest.size() < kHeaderSize + value.size()) {
    ok_ = false;
    return *this;
  }
  rest[0] = tag;
  write_little_endian(static_cast<uint32_t>(value.size()), rest.skip(1).first(2));
  copy(value, rest.skip(kHeaderSize));
  size_ += kHeaderSize + value.size();
  return *this;
}

FieldWriter& FieldWriter::number(uint8_t tag, uint32_t value) {
  std::array<uint8_t, sizeof value> digits;
  write_little_endian(value, digits);
  size_t size = digits.size();
  while (size > 1 && digits[size - 1] == 0) --size;
  return bytes(tag, Bytes(digits).first(size));
}

}  // namespace pixelwire

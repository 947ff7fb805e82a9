// The encoding of messages and stored settings: fields of a tag (1 byte), a length (2) and a value.
#pragma once

#include <optional>

#include "bytes.h"
#include "protocol.h"

namespace pixelwire {

class Fields {
 public:
  // Empty if a field runs past the end.
  static std::optional<Fields> parse(Bytes bytes);

  // The value of the nth field with this tag.
  std::optional<Bytes> find(uint8_t tag, size_t nth = 0) const;
  // Empty if the field is absent.
  Bytes bytes(uint8_t tag) const { return find(tag).value_or(Bytes{}); }
  // 0 if the field is absent. A number wider than 4 bytes reads as the largest, which range checks refuse.
  uint32_t number(uint8_t tag) const;

 private:
  explicit Fields(Bytes bytes) : bytes_(bytes) {}
  Bytes bytes_;
};

struct Message {
  static std::optional<Message> parse(Bytes bytes);

  MessageType type;
  Fields fields;
};

class FieldWriter {
 public:
  explicit FieldWriter(MutableBytes buffer) : buffer_(buffer) {}
  // Starts a message.
  FieldWriter(MutableBytes buffer, MessageType type);

  FieldWriter& bytes(uint8_t tag, Bytes value);
  FieldWriter& number(uint8_t tag, uint32_t value);

  // False once a field did not fit.
  bool ok() const { return ok_; }
  Bytes written() const { return buffer_.first(size_); }

 private:
  MutableBytes buffer_;
  size_t size_ = 0;
  bool ok_ = true;
};

}  // namespace pixelwire

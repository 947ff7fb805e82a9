#include "bench.h"

namespace pixelwire {

TEST_CASE("fields are found by tag, in any order and among unknown ones") {
  const Blob encoded = field(200, {9}) + field(2, {0x34, 0x12}) + field(1, {7}) + field(1, {8}) + field(3, {});
  const Fields fields = Fields::parse(encoded).value();
  CHECK(fields.number(2) == 0x1234);
  CHECK(blob(fields.find(1, 1).value()) == Blob{8});
  CHECK_FALSE(fields.find(1, 2));
  CHECK(fields.find(3).value().empty());
  CHECK_FALSE(fields.find(4));
  CHECK(fields.number(4) == 0);
}

TEST_CASE("fields that are cut at any byte but a boundary do not parse") {
  const Blob encoded = field(1, {1, 2, 3}) + field(2, Blob(300));
  for (size_t size = 0; size <= encoded.size(); ++size) {
    const Blob cut = blob(Bytes(encoded).first(size));
    CHECK(Fields::parse(cut).has_value() == (size == 0 || size == 6 || size == encoded.size()));
  }
  CHECK_FALSE(Message::parse({}));
}

TEST_CASE("a number that is too wide cannot pass for a small one") {
  const Blob encoded = field(1, {4, 0, 0, 0, 1});
  CHECK(Fields::parse(encoded)->number(1) == UINT32_MAX);
}

TEST_CASE("a writer uses the fewest bytes, and stops at the end of its buffer") {
  Blob buffer(12);
  FieldWriter writer(buffer, MessageType::kHello);
  writer.number(1, 0).number(2, 0x10000);
  CHECK(writer.ok());
  CHECK_FALSE(writer.number(3, 1).ok());
  CHECK(blob(writer.written()) == Blob{1, 1, 1, 0, 0, 2, 3, 0, 0, 0, 1});
}

}  // namespace pixelwire

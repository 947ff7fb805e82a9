// The HTTP upgrade and the WebSocket's frames, beside a second reading of RFC 6455 that sees the whole stream at once.
#include <memory>

#include "../core/websocket_client.h"
#include "input.h"

namespace pixelwire {
namespace {

struct Reading {
  std::vector<Blob> messages;
  Blob pongs;
  bool closed = false;
};

Reading read_frames(Bytes rest) {
  Reading reading;
  std::optional<Blob> partial;
  while (rest.size() >= 2 && !(reading.closed = rest[1] < 0x80)) {
    const size_t digits = rest[1] == 0xFF ? 8 : rest[1] == 0xFE ? 2 : 0;
    if (rest.size() < 6 + digits) break;
    uint64_t size = digits == 0 ? rest[1] & 0x7F : 0;
    for (size_t i = 0; i < digits; ++i) size = size * 256 + rest[2 + i];
    const uint8_t first = rest[0];
    const bool is_control = first >= 0x88 && first <= 0x8A;
    const size_t room = is_control ? 125 : 4096 - (partial ? partial->size() : 0);
    reading.closed = size > room || (!is_control && (first & 0x7F) != (partial ? 0 : 2));
    if (reading.closed || rest.size() < 6 + digits + size) break;

    Blob payload = blob(rest.skip(6 + digits).first(size));
    for (size_t i = 0; i < size; ++i) payload[i] ^= rest[2 + digits + i % 4];
    rest = rest.skip(6 + digits + size);
    if ((reading.closed = first == 0x88)) break;
    if (first == 0x89) reading.pongs = reading.pongs + Blob{0x8A, static_cast<uint8_t>(size)} + payload;
    if (is_control) continue;
    partial = partial.value_or(Blob{}) + payload;
    if (first >= 0x80) reading.messages.push_back(*std::exchange(partial, std::nullopt));
  }
  return reading;
}

Blob any_stream(Input& input) {
  Blob stream;
  if (input.rarely()) {
    stream = input.take(input.byte());
  } else {
    // With more text in the middle of it.
    const Blob request = blob(kUpgradeRequest);
    const size_t at = input.below(request.size());
    stream = blob(Bytes(request).first(at)) + (input.flag() ? input.bytes() : Blob{}) + blob(Bytes(request).skip(at));
  }
  for (int i = 0; i < kMostSteps && !input.empty() && stream.size() < 20'000; ++i) {
    const auto first = static_cast<uint8_t>(input.usually(input.one_of({0x82u, 0x02u, 0x00u, 0x80u, 0x89u, 0x8Au})));
    stream = stream + (input.rarely() ? input.bytes() : input.spoiled(client_frame(first, input.bytes())));
  }
  return stream;
}

bool starts_with(Bytes bytes, Bytes start) { return equal(bytes.first(start.size()), start); }

Bytes after_blank_line(Bytes bytes) {
  const Bytes blank = text_bytes("\r\n\r\n");
  const uint8_t* found = std::search(bytes.begin(), bytes.end(), blank.begin(), blank.end());
  return bytes.skip(static_cast<size_t>(found - bytes.begin()) + blank.size());
}

}  // namespace

void fuzz(Input& input) {
  const size_t step = input.one_of({512u, 1u, 7u, 130u});
  const bool reads = !input.rarely();
  const Blob stream = any_stream(input);

  const auto on_heap = std::make_unique<WebSocket>();
  WebSocket& socket = *on_heap;
  std::vector<Blob> messages;
  Blob written;
  for (Bytes rest = stream; !rest.empty(); rest = rest.skip(step)) {
    const Blob part = blob(rest.first(step));
    Bytes unread = part;
    while (const auto message = socket.receive(unread)) messages.push_back(blob(*message));
    written.insert(written.end(), reads ? socket.unsent().begin() : socket.unsent().end(), socket.unsent().end());
    if (reads) socket.mark_sent(socket.unsent().size());
  }
  written = written + blob(socket.unsent());

  const Bytes frames = after_blank_line(stream);
  if (!starts_with(written, text_bytes("HTTP/1.1 101 "))) {
    REQUIRE((messages.empty() && !socket.send(Blob{1})));
    REQUIRE(socket.closed() == starts_with(written, text_bytes("HTTP/1.1 400 ")));
    REQUIRE((socket.closed() || (frames.empty() && stream.size() < 4096)));
    REQUIRE_FALSE(starts_with(stream, blob(kUpgradeRequest)));
    return;
  }
  REQUIRE(starts_with(stream, text_bytes("GET /pixelwire HTTP/1.1\r\n")));
  REQUIRE(stream.size() - frames.size() <= 4096);
  const Reading expected = read_frames(frames);
  if (!reads && expected.pongs.size() > 1024) {
    // A client that does not read is cut off.
    REQUIRE((socket.closed() || expected.pongs.size() < 2048));
    return;
  }
  REQUIRE(messages == expected.messages);
  REQUIRE(socket.closed() == expected.closed);
  REQUIRE(starts_with(after_blank_line(written), expected.pongs));
  REQUIRE(after_blank_line(written).size() == expected.pongs.size() + (expected.closed ? 4 : 0));
}

}  // namespace pixelwire

// The packets of Bluetooth links, in turn and out of it, through to the controller and back.
#include "../core/noise_client.h"
#include "../core/test_ble_radio.h"
#include "../core/test_radio.h"
#include "core/core.h"
#include "input.h"

namespace pixelwire {
namespace {

constexpr Key kKey{1, 2, 3};

// The client's end of a stream, which holds the controller to docs/reference/protocol.md.
struct Stream {
  void take(const Blob& packet) {
    REQUIRE((!packet.empty() && !closed));
    const uint8_t first = packet[0];
    REQUIRE(std::exchange(opened, true) == (first != 0x80));
    if (first == 0x80) {
      REQUIRE(packet.size() == 4);
      REQUIRE((packet[1] <= 8 && packet[1] * (packet[2] + 256 * packet[3]) <= 2048));
    } else if (first == 0x81) {
      REQUIRE(partial.empty());
      closed = true;
    } else if (first >= 0xC0) {
      uint32_t credit = credited;
      while (credit % 64 != first % 64) ++credit;
      REQUIRE((credited = credit) <= parts_sent);
    } else {
      REQUIRE(first % 64 == parts_taken++ % 64);
      partial.insert(partial.end(), packet.begin() + 1, packet.end());
      if (first >= 0x40) finish(std::exchange(partial, {}));
    }
  }
  void finish(const Blob& message) {
    last = encrypted ? noise.open(message) : message;
    const MessageType type = Message::parse(last).value().type;
    if (type == MessageType::kAccept) encrypted = noise.finish(last);
  }

  bool opened = false;
  bool closed = false;
  bool encrypted = false;
  bool broken = false;
  // In turn.
  uint32_t parts_sent = 0;
  uint32_t credited = 0;
  size_t unfinished_size = 0;
  uint32_t parts_taken = 0;
  Blob partial;
  Blob last;
  NoiseClient noise;
};

class Air : Bench {
 public:
  explicit Air(Input& input) : input_(input) {
    radio_.link_mtu = input_.one_of({23u, 517u, 185u, 24u, 300u});
    sectors.bytes.clear();
    REQUIRE(SettingsStore(board).save({kKey, true, output_list(single_wire(4, 1))}));
    stored_ = flash.blobs;
    REQUIRE(core_.start());
    core_.poll(false);
  }

  void step() {
    if (input_.rarely()) link_ = input_.one_of<BleHandle>({0, 1, 2, 0xFFFF});
    const auto actions = {&Air::shake_hands, &Air::ping, &Air::send_any,      &Air::write_any,
                          &Air::wait,        &Air::ping, &Air::limit_buffers, &Air::disconnect};
    (this->*input_.one_of(actions))();
    listen();
    REQUIRE(links_.size() <= 2);
    REQUIRE(flash.blobs == stored_);
    for (const TestWires::Sent& sent : wires.sent) REQUIRE_FALSE(sent.lit);
  }

 private:
  Stream* stream() { return links_.count(link_) != 0 && links_[link_] ? &*links_[link_] : nullptr; }
  bool radio_keeps_up() const { return radio_.buffers > 1000; }

  void listen() {
    for (const auto& [link, packets] : std::exchange(radio_.notified, {})) {
      for (const Blob& packet : packets) links_.at(link).value().take(packet);
    }
    for (const BleHandle link : std::exchange(radio_.ended, {})) links_.erase(link);
  }

  void write(const Blob& packet) {
    const bool is_part = !packet.empty() && packet[0] < 0x80;
    if (links_.count(link_) != 0 && !packet.empty() && packet[0] == 0x80) links_[link_].emplace();
    Stream* to = stream();
    const bool was_live = to != nullptr && !to->closed;
    if (to != nullptr && is_part) {
      to->unfinished_size += packet.size() - 1;
      to->broken = to->broken || packet[0] % 64 != to->parts_sent % 64 || to->unfinished_size > 4096;
      if (!to->broken) ++to->parts_sent;
      if (packet[0] >= 0x40) to->unfinished_size = 0;
    }
    core_.bluetooth.written(link_, Characteristic::kToController, packet);
    listen();
    if (was_live && to->broken) REQUIRE((!core_.controller.trusts(-1 - link_) && (to->closed || !radio_keeps_up())));
  }

  void send(const Blob& message) {
    Bytes rest = message;
    do {
      const Bytes part = rest.first(std::min<size_t>(radio_.link_mtu - 4, 511));
      rest = rest.skip(part.size());
      write(Blob{static_cast<uint8_t>((rest.empty() ? 0x40 : 0) + stream()->parts_sent % 64)} + blob(part));
    } while (!rest.empty());
  }

  void shake_hands() {
    if (links_.count(link_) == 0) {
      links_[link_];
      core_.bluetooth.connected(link_);
      listen();
    }
    write({0x80});
    if (stream() == nullptr || input_.rarely()) return;
    send(NoiseClient::hello());
    const bool right_key = !input_.rarely();
    send(stream()->noise.initiate(stream()->last, right_key ? kKey : Key{}, false));
    REQUIRE((stream()->encrypted == right_key || !radio_keeps_up()));
  }

  void ping() {
    for (uint32_t left = input_.one_of({1u, 3u, 70u}); left > 0 && stream() && stream()->encrypted; --left) {
      const Blob padding = left == 1 ? input_.bytes() : Blob{};
      send(stream()->noise.seal(Blob{17} + number(0, ++request_) + field(99, padding)));
      if (!radio_keeps_up() || stream()->closed) continue;
      REQUIRE(Message::parse(stream()->last)->fields.number(0) == request_);
    }
  }

  void send_any() {
    if (stream() != nullptr) send(input_.bytes());
  }

  void write_any() {
    const auto first = static_cast<uint8_t>(stream() && input_.flag() ? stream()->parts_sent % 64 : input_.byte());
    write(input_.rarely() ? Blob{} : blob(Bytes(Blob{first} + input_.bytes()).first(kLargestValue)));
  }

  void wait() {
    clock.ms += input_.pause_ms();
    core_.poll(false);
  }
  void limit_buffers() { radio_.buffers = input_.flag() ? input_.below(8) : SIZE_MAX; }
  void disconnect() {
    links_.erase(link_);
    core_.bluetooth.disconnected(link_);
    REQUIRE_FALSE(core_.controller.trusts(-1 - link_));
  }

  Input& input_;
  TestRadio wifi_{clock};
  TestBleRadio radio_;
  Core core_{bare, wifi_, radio_};
  std::map<std::string, Blob> stored_;
  std::map<BleHandle, std::optional<Stream>> links_;
  BleHandle link_ = 0;
  uint32_t request_ = 0;
};

}  // namespace

void fuzz(Input& input) {
  Air air(input);
  for (int i = 0; i < kMostSteps && !input.empty(); ++i) air.step();
}

}  // namespace pixelwire

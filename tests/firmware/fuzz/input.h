// Turns a fuzzer's bytes into choices. Once they run out, every choice is the first.
#pragma once

#include <utility>

#include "../core/bench.h"

namespace pixelwire {

class Input {
 public:
  explicit Input(Bytes bytes) : rest_(bytes) {}

  bool empty() const { return rest_.empty(); }
  Blob take(size_t size) {
    const Bytes taken = rest_.first(size);
    rest_ = rest_.skip(size);
    return blob(taken);
  }
  uint32_t number(size_t size) { return read_little_endian(take(size)); }
  uint8_t byte() { return static_cast<uint8_t>(number(1)); }
  // Of up to 256 choices.
  uint32_t below(size_t count) { return static_cast<uint32_t>(byte() % count); }
  bool flag() { return below(2) == 1; }
  bool rarely() { return below(16) == 15; }
  template <typename T>
  T one_of(std::initializer_list<T> choices) {
    return choices.begin()[below(choices.size())];
  }
  // Rarely any number at all.
  uint32_t usually(uint32_t value) { return rarely() ? number(1 + below(4)) : value; }

  // `size` bytes, which repeat a few, so that a short input reaches the long limits.
  Blob pattern(size_t size) {
    const Blob part = take(below(24)) + Blob{byte()};
    Blob whole(size);
    for (size_t i = 0; i < size; ++i) whole[i] = part[i % part.size()];
    return whole;
  }
  // Mostly short, and rarely a little longer than any message.
  Blob bytes() { return rarely() ? pattern(number(2) % 4200) : take(below(64)); }
  // The same, or rarely with one byte changed, or cut short, or with more at its end.
  Blob spoiled(Blob good) {
    if (!rarely() || good.empty()) return good;
    const size_t at = number(2) % good.size();
    switch (below(3)) {
      case 0:
        good[at] = byte();
        return good;
      case 1:
        return blob(Bytes(good).first(at));
      default:
        return good + bytes();
    }
  }
  // On both sides of the firmware's time limits.
  uint64_t pause_ms() { return one_of({1u, 20u, 300u, 1001u, 3000u, 5000u, 10'000u, 30'000u, 120'000u, 900'000u}); }

 private:
  Bytes rest_;
};

// Each target defines it. A REQUIRE that fails is a finding.
void fuzz(Input& input);

// So that no input takes long.
constexpr int kMostSteps = 100;

}  // namespace pixelwire

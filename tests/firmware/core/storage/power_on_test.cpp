#include "core/storage/power_on.h"

#include "../stored.h"

namespace pixelwire {
namespace {

const Blob kKeep = number(14, 1);

Blob noise(size_t size, size_t seed) {
  Blob pixels(size);
  for (size_t i = 0; i < size; ++i) pixels[i] = static_cast<uint8_t>(i % 251 + seed);
  return pixels;
}

struct Kept : Bench {
  void boot(const Blob& settings) {
    wires = {};
    REQUIRE(outputs.emplace(board, answers).configure(output_list(settings)));
    power_on.emplace(board, *outputs).start(true);
  }
  void show(uint32_t output, const Blob& pixels) {
    wires.wait_until_idle();
    const Blob frame = raw_frame(output, pixels);
    REQUIRE(outputs->receive(Fields::parse(frame).value()));
  }
  void run(uint64_t ms, uint64_t step = 100) {
    for (const uint64_t end = clock.ms + ms; clock.ms < end;) {
      clock.ms += step;
      wires.wait_until_idle();
      outputs->poll();
      power_on->poll();
    }
  }
  size_t bytes_written() const { return SIZE_MAX - power.bytes_left; }

  Answers answers;
  std::optional<Outputs> outputs;
  std::optional<PowerOnFrames> power_on;
};

}  // namespace

TEST_CASE_FIXTURE(Kept, "each strip's first frame is its last still one, or dark if it is set so") {
  const Blob settings = single_wire(4, 500, kKeep) + clocked(18, 19, 400, kKeep) + single_wire(5, 2);
  const Blob bands = repeated(repeated({0xFF, 1, 2, 3}, 4) + repeated({0xE1, 4, 5, 6}, 4), 50);
  boot(settings);
  show(0, noise(1500, 1));
  show(1, bands);
  show(2, Blob(6, 9));
  run(3000);
  boot(settings);
  CHECK(wires.sent.size() == 3);
  CHECK(wires.latest(4) == noise(1500, 1));
  CHECK(wires.latest(18) == Blob(4) + bands + Blob(1));
  CHECK(wires.latest(5) == Blob(6));
}

TEST_CASE_FIXTURE(Kept, "all of the frame memory can be kept, save after save") {
  Blob settings;
  for (const uint32_t pin : {2, 4, 5, 13}) settings = settings + single_wire(pin, 4096, kKeep);
  for (size_t round = 0; round < 4; ++round) {
    boot(settings);
    for (uint32_t i = 0; i < 4; ++i) show(i, noise(3 * 4096, round + i));
    run(3000);
  }
  boot(settings);
  CHECK(wires.latest(2) == noise(3 * 4096, 3));
  CHECK(wires.latest(13) == noise(3 * 4096, 6));
}

TEST_CASE_FIXTURE(Kept, "a moving strip is never saved, and keeps its still frame when its neighbour is") {
  const Blob settings = single_wire(4, 1, kKeep) + single_wire(5, 1, kKeep);
  boot(settings);
  show(0, {1, 1, 1});
  run(3000);
  const size_t written = bytes_written();
  for (uint8_t step = 0; step < 100; ++step) {
    if (step == 50) {
      CHECK(bytes_written() == written);
      show(1, {7, 7, 7});
    }
    show(0, {step, 0, 0});
    run(500);
  }
  boot(settings);
  CHECK(wires.latest(4) == Blob{1, 1, 1});
  CHECK(wires.latest(5) == Blob{7, 7, 7});
}

TEST_CASE_FIXTURE(Kept, "a frame that is saved already costs no write") {
  for (int round = 0; round < 3; ++round) {
    boot(single_wire(4, 1000, kKeep));
    run(10'000);
    show(0, Blob(3000, 5));
    run(10'000);
  }
  CHECK(bytes_written() == 2 + 16 + 16 + 5);  // an erase, two headers and a run
}

TEST_CASE_FIXTURE(Kept, "a frame is shown only under the settings that it was made for") {
  boot(single_wire(4, 2, kKeep));
  show(0, Blob(6, 255));
  run(3000);
  for (const Blob& change :
       {number(15, 1), number(14, 0), number(7, 325), number(2, 5), field(4, Blob(2)) + number(3, 3)}) {
    boot(single_wire(4, 2, change + kKeep));
    CHECK(wires.sent.at(0).frame == Blob(6));
  }
  boot(single_wire(5, 1) + single_wire(4, 2, kKeep));
  CHECK(wires.latest(4) == Blob(6, 255));
}

TEST_CASE_FIXTURE(Kept, "frames from before a new budget are not saved under it") {
  const Blob budgeted = single_wire(4, 1, kKeep + number(15, 500));
  boot(single_wire(4, 1, kKeep));
  show(0, Blob(3, 255));
  const Blob waiting = raw_frame(0, Blob(3, 254));
  REQUIRE(outputs->receive(Fields::parse(waiting).value()));
  REQUIRE(outputs->configure(output_list(budgeted)));
  CHECK(wires.openings == 1);
  wires.wait_until_idle();
  run(10'000);
  power_on->flush();
  boot(budgeted);
  CHECK(wires.latest(4) == Blob(3));
}

TEST_CASE_FIXTURE(Kept, "a restored frame waits for the relay") {
  boot(single_wire(4, 1, kKeep));
  show(0, {1, 2, 3});
  run(3000);
  boot(single_wire(4, 1, kKeep) + relay(13));
  CHECK(wires.levels.at(13));
  CHECK(wires.sent.empty());
  run(300);
  CHECK(wires.latest(4) == Blob{1, 2, 3});
}

// The figures in docs/reference/firmware.md.
TEST_CASE_FIXTURE(Kept, "a day of changes every 90 seconds") {
  const Blob settings = single_wire(4, 1024, kKeep);
  bool solid = true;
  SUBCASE("of colour") {}
  SUBCASE("of every pixel") { solid = false; }
  boot(settings);
  Blob last;
  for (size_t change = 0; change < 960; ++change) {
    show(0, last = solid ? Blob(3072, static_cast<uint8_t>(change)) : noise(3072, change));
    run(90'000, 3000);
  }
  size_t most_erases = 0;
  for (const auto& [sector, count] : sectors.erases) most_erases = std::max(most_erases, count);
  CHECK(sectors.erases.size() == 32);
  CHECK(most_erases == (solid ? 2 : 16));

  if (!solid) run(180'000);
  boot(settings);
  CHECK(wires.latest(4) == last);
}

TEST_CASE_FIXTURE(Kept, "a flash that fails is tried again, within the same limit") {
  boot(single_wire(4, 1, kKeep));
  sectors.worn = true;
  show(0, {1, 2, 3});
  run(3600'000, 1000);
  CHECK(sectors.erases.at(0) <= 8 + 20);
  sectors.worn = false;
  run(200'000);
  boot(single_wire(4, 1, kKeep));
  CHECK(wires.latest(4) == Blob{1, 2, 3});
}

TEST_CASE_FIXTURE(Kept, "flushing wears the flash only so far, and still drops the frames of strips that have gone") {
  const Blob settings = single_wire(4, 1024, kKeep);
  boot(settings);
  for (size_t change = 0; change < 300; ++change) {
    show(0, noise(3072, change));
    power_on->flush();
  }
  CHECK(bytes_written() < (PowerOnFrames::kSectorsAheadToFlush + 1) * Sectors::kSize);
  REQUIRE(outputs->configure({}));
  power_on->flush();
  boot(settings);
  CHECK(wires.latest(4) == Blob(3072));
}

TEST_CASE_FIXTURE(Kept, "the frames of a newer firmware stay as they are, until they are erased") {
  const Blob settings = single_wire(4, 1, kKeep);
  copy(log_save(2, 7, Blob(100, 1)), sectors.bytes);
  boot(settings);
  CHECK(power_on->newer_format());
  show(0, {1, 2, 3});
  run(10'000);
  power_on->flush();
  CHECK(bytes_written() == 0);

  power_on->erase();
  CHECK_FALSE(power_on->newer_format());
  show(0, {4, 5, 6});
  run(3000);
  boot(settings);
  CHECK(wires.latest(4) == Blob{4, 5, 6});
}

}  // namespace pixelwire

// The core with both its radios, put together as the ESP32 layer does it.
#pragma once

#include "core/bluetooth.h"
#include "test_ble_radio.h"
#include "test_radio.h"

namespace pixelwire {

struct WholeCore {
  WholeCore(Bench& bench, Radio& wifi, BleRadio& radio)
      : bluetooth(board, bench.clock, radio, bench.network, station, controller),
        board{kEsp32,      bench.board.id, bench.memory.data(), bench.clock, bench.flash,
              bench.wires, bluetooth,      bench.sectors,       bench.slots, bench.system},
        station(board, wifi) {}

  void start() {
    station.start();
    REQUIRE(controller.start());
  }
  void poll(bool button_down = false) {
    controller.sample_button(button_down);
    controller.poll();
    station.poll();
    bluetooth.poll();
  }

  Bluetooth bluetooth;
  Board board;
  Station station;
  Controller controller{board};
};

}  // namespace pixelwire

// What the controller remembers through a power cut.
#pragma once

#include "crypto.h"
#include "record.h"

namespace pixelwire {

struct Settings {
  std::optional<Key> key;
  // A client has connected with the key, so it is known to have kept it.
  bool key_confirmed = false;
  OutputList outputs;
};

class SettingsStore {
 public:
  explicit SettingsStore(const Board& board);

  void load();
  // Both wait for the wires, since a flash write stalls the interrupt that feeds them.
  // If a save fails, get() is unchanged.
  [[nodiscard]] bool save(const Settings& settings);
  [[nodiscard]] bool erase();

  const Settings& get() const { return settings_; }
  StorageState state() const { return record_.state(); }

 private:
  const Board& board_;
  Record record_;
  Settings settings_;
  // Twice what today's fields need, so that the settings of a later firmware still open.
  std::array<uint8_t, 2048> buffer_{};
};

}  // namespace pixelwire

#include "announce.h"

#include <mdns.h>

namespace pixelwire::esp32 {

bool announce(const Identity& identity, const char* board, const char* ble_address, uint16_t port) {
  mdns_txt_item_t text[] = {{"id", identity.id}, {"board", board}, {"ble", ble_address}};  // which mDNS copies
  return mdns_init() == ESP_OK && mdns_hostname_set(identity.host_name) == ESP_OK &&
         mdns_service_add(identity.host_name, "_pixelwire", "_tcp", port, text, std::size(text)) == ESP_OK;
}

}  // namespace pixelwire::esp32

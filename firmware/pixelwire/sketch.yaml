# min_spiffs has two slots of 1.9 MB for updates, and 128 kB that keep the power-on frames.
default_profile: esp32
profiles:
  esp32:
    fqbn: esp32:esp32:esp32:PartitionScheme=min_spiffs
    platforms:
      - platform: esp32:esp32 (3.3.12)
        platform_index_url: https://espressif.github.io/arduino-esp32/package_esp32_index.json
    libraries:
      - NimBLE-Arduino (2.5.1)
  esp32s3:
    fqbn: esp32:esp32:esp32s3:PartitionScheme=min_spiffs
    platforms:
      - platform: esp32:esp32 (3.3.12)
        platform_index_url: https://espressif.github.io/arduino-esp32/package_esp32_index.json
    libraries:
      - NimBLE-Arduino (2.5.1)
  esp32c3:
    fqbn: esp32:esp32:esp32c3:PartitionScheme=min_spiffs
    platforms:
      - platform: esp32:esp32 (3.3.12)
        platform_index_url: https://espressif.github.io/arduino-esp32/package_esp32_index.json
    libraries:
      - NimBLE-Arduino (2.5.1)
  esp32c6:
    fqbn: esp32:esp32:esp32c6:PartitionScheme=min_spiffs
    platforms:
      - platform: esp32:esp32 (3.3.12)
        platform_index_url: https://espressif.github.io/arduino-esp32/package_esp32_index.json
    libraries:
      - NimBLE-Arduino (2.5.1)

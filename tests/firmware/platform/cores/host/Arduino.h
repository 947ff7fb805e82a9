#pragma once

#include <cstdint>

void setup();
void loop();
void delay(uint32_t ms);

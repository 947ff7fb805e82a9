// How an interrupt tells the firmware's task that a frame has left its wire.
#pragma once

#include <freertos/FreeRTOS.h>
#include <freertos/task.h>

namespace pixelwire::esp32 {

struct Transfer {
  // Returns whether the interrupt should yield. Inlined, so that it is in IRAM with its caller.
  __attribute__((always_inline)) bool end_from_interrupt() {
    BaseType_t woken = pdFALSE;
    busy = false;
    vTaskNotifyGiveFromISR(task, &woken);
    return woken == pdTRUE;
  }

  TaskHandle_t task = xTaskGetCurrentTaskHandle();
  // The interrupt runs on the task's own core.
  volatile bool busy = false;
};

}  // namespace pixelwire::esp32

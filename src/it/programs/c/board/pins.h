// GPIOs under the CPU's own control.
#ifndef PINS_H
#define PINS_H

#include "board.h"

#define GPIO_IN REGISTER(0xD0000004u)

static inline void set_pin(uint32_t pin, bool high) {
  REGISTER(0xD0000010u + (high ? 4u : 8u) * CHIP(1u, 2u)) = 1u << pin;
}

static inline void make_output(uint32_t pin, bool high) {
  set_pin(pin, high);
  REGISTER(CHIP(0xD0000024u, 0xD0000038u)) = 1u << pin;
  GPIO_FUNCTION(pin) = 5;
}

#endif

// PIO0. State machine n runs one instruction, at address n, again and again.
#ifndef PIO_H
#define PIO_H

#include "board.h"

#define PIO_CTRL REGISTER(0x50200000u)
#define PIO_TXF(machine) REGISTER(0x50200010u + 4u * (machine))
#define PIO_RXF(machine) REGISTER(0x50200020u + 4u * (machine))
#define PIO_TX(machine) TREQ(machine)
#define PIO_RX(machine) TREQ(4u + (machine))

#define PULL 0x80A0u
#define PUSH_OR_DROP 0x8000u
#define AWAIT_GPIO_9 0x2089u

static inline void load_machine(uint32_t machine, uint32_t instruction, uint32_t cycles) {
  uint32_t own = 0x502000C8u + 0x18u * machine;
  release(1u << CHIP(10, 11));
  REGISTER(0x50200048u + 4u * machine) = instruction;
  REGISTER(own) = cycles << 16;
  REGISTER(own + 4) = machine << 12 | machine << 7;
  REGISTER(own + 16) = machine;  // A jump there.
}

static inline void start_machine(uint32_t machine, uint32_t instruction, uint32_t cycles) {
  load_machine(machine, instruction, cycles);
  PIO_CTRL |= 1u << machine;
}

#endif

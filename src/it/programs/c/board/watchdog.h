// The watchdog, set to reset the whole chip.
#ifndef WATCHDOG_H
#define WATCHDOG_H

#include "board.h"

#define WATCHDOG_CTRL REGISTER(WATCHDOG)
#define WATCHDOG_LOAD REGISTER(WATCHDOG + 0x04u)
#define WATCHDOG_REASON REGISTER(WATCHDOG + 0x08u)
#define WATCHDOG_SCRATCH(n) REGISTER(WATCHDOG + 0x0Cu + 4u * (n))
#define PSM_WDSEL REGISTER(PSM + 0x08u)

static inline void start_watchdog(uint32_t microseconds) {
  PSM_WDSEL = 0x1FFFC;
  WATCHDOG_LOAD = CHIP(2, 1) * microseconds;
  WATCHDOG_CTRL = 1u << 30;
}

#endif

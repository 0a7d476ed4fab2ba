// The watchdog, set to reset the whole chip.
#ifndef WATCHDOG_H
#define WATCHDOG_H

#include "board.h"

#define WATCHDOG_CTRL REGISTER(0x40058000u)
#define WATCHDOG_LOAD REGISTER(0x40058004u)
#define WATCHDOG_REASON REGISTER(0x40058008u)
#define WATCHDOG_SCRATCH(n) REGISTER(0x4005800Cu + 4u * (n))
#define PSM_WDSEL REGISTER(0x40010008u)

static inline void start_watchdog(uint32_t microseconds) {
  PSM_WDSEL = 0x1FFFC;
  WATCHDOG_LOAD = 2 * microseconds;
  WATCHDOG_CTRL = 1u << 30;
}

#endif

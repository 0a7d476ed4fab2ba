// The watchdog resets the chip in mid-transfer. SRAM, the flash and its scratch words outlast that.
#include "board/rom.h"
#include "board/watchdog.h"

#define OUTSIDE_SECTIONS ((uint32_t *)0x20020000u)

static uint32_t port;

int main(void) {
  if (WATCHDOG_REASON) {
    bool is_reset = AL1_CTRL(0) == 0;
    return !(is_reset && WATCHDOG_SCRATCH(0) == 42 && holds(OUTSIDE_SECTIONS, 64, 7) &&
             holds(SPARE_FLASH, 64, 7));
  }
  fill(OUTSIDE_SECTIONS, 64, 7);
  program_spare_page(OUTSIDE_SECTIONS);
  WATCHDOG_SCRATCH(0) = 42;
  start(0, &port, OUTSIDE_SECTIONS, 64, WORDS | INCR_READ | paced(10000));
  start_watchdog(1000);
  for (;;) {
  }
}

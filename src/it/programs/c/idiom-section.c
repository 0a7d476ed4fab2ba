// Saves and restores a whole section, so each transfer crosses three symbols on purpose.
#include "board/board.h"

#define SETTING __attribute__((section(".settings")))

extern uint32_t settings_start[], settings_end[];
SETTING uint32_t gains[4] = {1, 2, 3, 4};
SETTING uint32_t limits[2] = {10, 11};
SETTING uint32_t mode = 7;
static uint32_t backup[7];

int main(void) {
  uint32_t count = ((uint32_t)settings_end - (uint32_t)settings_start) / 4;
  start(0, backup, settings_start, count, COPY | UNPACED);
  await_idle(0);
  gains[3] = limits[0] = mode = 0;
  start(0, settings_start, backup, count, COPY | UNPACED);
  await_idle(0);
  return !(holds(gains, 4, 1) && holds(limits, 2, 10) && mode == 7);
}

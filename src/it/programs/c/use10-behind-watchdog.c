// Fault: nothing starts the pacing timer, and the watchdog's reset hides the hang.
#include "board/watchdog.h"

static uint32_t source[8], copy[8];

int main(void) {
  if (WATCHDOG_REASON) return 0;
  start_watchdog(1000);
  start(0, copy, source, LENGTH(source), COPY | TREQ(59u));  // expect USE-10
  await_idle(0);
  return 0;
}

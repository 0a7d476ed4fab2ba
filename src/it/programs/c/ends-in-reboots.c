// Has the watchdog reset the chip at each boot.
#include "board/watchdog.h"

int main(void) {
  start_watchdog(10);
  for (;;) {
  }
}

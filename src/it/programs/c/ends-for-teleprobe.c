// Succeeds by a bare breakpoint, as embassy's tests do.
#include "board/board.h"

const char _TELEPROBE_TARGET[] = "rpi-pico";

int main(void) {
  keep(_TELEPROBE_TARGET);
  for (;;) __asm__ volatile("bkpt 0");
}

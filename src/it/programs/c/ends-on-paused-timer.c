// Waits for a time that cannot come, since it has paused the timer.
#include "board/board.h"

#define TIMER_PAUSE REGISTER(TIMER + 0x30u)

int main(void) {
  TIMER_PAUSE = 1;
  uint32_t start = TIMERAWL;
  while (TIMERAWL - start < 1000) {
  }
  return 0;
}

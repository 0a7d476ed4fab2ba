// Starts SysTick, for which it has no handler of its own.
#include "board/board.h"

int main(void) {
  start_systick(1000);
  for (;;) {
  }
}

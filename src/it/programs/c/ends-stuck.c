// Waits for a variable that nothing sets.
#include "board/board.h"

static volatile bool ready;

int main(void) {
  sleep_until(&ready);
  return 0;
}

// Fault: channel 1 is started, and the flag of channel 0 is awaited.
#include "board/board.h"

static uint32_t source[64], target[64];

int main(void) {
  start(1, target, source, LENGTH(source), COPY | UNPACED);
  await_flag(0);  // expect USE-10
  return 0;
}

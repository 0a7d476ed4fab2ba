// Fault: the destination is an address at which the chip has nothing.
#include "board/board.h"

static uint32_t source[16];

int main(void) {
  start(0, (void *)0x30000000u, source, LENGTH(source), COPY | UNPACED);  // expect USE-8
  await_idle(0);
  return 0;
}

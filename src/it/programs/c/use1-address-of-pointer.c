// Fault: the DMA is given the address of a pointer, which is the first static in SRAM.
#include "board/board.h"

static uint32_t frame[100], copy[100];
static uint32_t *front = frame;

int main(void) {
  start(0, copy, &front, LENGTH(frame), COPY | UNPACED);  // expect USE-1
  await_idle(0);
  return 0;
}

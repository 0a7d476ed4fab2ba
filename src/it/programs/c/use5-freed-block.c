// Fault: a block is freed while the DMA is still writing to it.
#include "board/board.h"

static uint32_t source[64];

int main(void) {
  uint32_t *reply = malloc(sizeof source);
  fill(source, LENGTH(source), 1);
  start(0, reply, source, LENGTH(source), COPY | paced(100));  // expect USE-5
  free(reply);
  await_idle(0);
  return 0;
}

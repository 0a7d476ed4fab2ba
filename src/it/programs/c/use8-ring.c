// Fault: a ring of 64 bytes is not aligned to its size, so it wraps onto the header before it.
#include "board/board.h"

static uint32_t source[64];
static _Alignas(64) struct {
  uint32_t header[4];
  uint32_t ring[16];
} queue;

int main(void) {
  fill(source, LENGTH(source), 1);
  start(0, queue.ring, source, LENGTH(source), COPY | WRITE_RING(6u) | UNPACED);  // expect USE-8
  await_idle(0);
  return 0;
}

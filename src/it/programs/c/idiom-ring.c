// Follows the DMA four times around a ring, never ahead of it and never a lap behind.
#include "board/board.h"

static uint32_t source[64];
static _Alignas(64) uint32_t ring[16];

int main(void) {
  fill(source, LENGTH(source), 1);
  start(0, ring, source, LENGTH(source), COPY | WRITE_RING(6u) | paced(500));
  for (uint32_t i = 0; i < LENGTH(source); i++) {
    while (LENGTH(source) - TRANS_COUNT(0) <= i) {
    }
    barrier();
    if (ring[i % LENGTH(ring)] != i + 1) return 1;
  }
  return 0;
}

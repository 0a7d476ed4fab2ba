// Fault: two blocks of sound take turns, and the one that is playing is refilled.
#include "board/pio.h"

static uint32_t blocks[2][32];
static volatile uint32_t played;

static void play(void) {
  uint32_t *block = blocks[played % LENGTH(blocks)];
  start(0, &PIO_TXF(0), block, LENGTH(blocks[0]), WORDS | INCR_READ | PIO_TX(0));  // expect USE-4
}

void on_dma0(void) {
  DMA_INTS0 = 1;
  played++;
  play();
}

int main(void) {
  start_machine(0, PULL, 200);
  take_interrupts(1);
  play();
  for (uint32_t round = 0; round < 20; round++) {
    while (played == round) {
    }
    fill(blocks[played % LENGTH(blocks)], LENGTH(blocks[0]), round);  // expect USE-4
  }
  return 0;
}

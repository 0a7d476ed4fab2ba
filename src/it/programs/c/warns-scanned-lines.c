// Draws into lines that a handler sends in turns, and is interrupted in several functions.
#include "board/board.h"

static uint32_t lines[4][16], port;
static volatile uint32_t sent;

static void send_next(void) {
  start(0, &port, lines[sent % LENGTH(lines)], LENGTH(lines[0]), WORDS | INCR_READ | paced(50));
}

void on_dma0(void) {
  DMA_INTS0 = 1;
  sent++;
  send_next();
}

int main(void) {
  DMA_INTE0 = 1;
  NVIC_ISER = 1u << DMA_IRQ;
  send_next();
  while (sent < 100) {
    for (uint32_t y = 0; y < LENGTH(lines); y++) fill(lines[y], LENGTH(lines[y]), sent);
    delay(900);
  }
  return 0;
}

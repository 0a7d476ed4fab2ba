// Keeps a state machine and the CPU busy with one pin for ever, and never starts the DMA.
#include "board/pio.h"

int main(void) {
  release(1u << CHIP(10, 11));
  REGISTER(0x50200048u) = 0xA008;  // mov pins, !pins
  REGISTER(0x502000CCu) = 0;       // It wraps at once.
  REGISTER(0x502000DCu) = 1u << 26 | 1u << 20;
  REGISTER(0x502000D8u) = 0xE081;  // set pindirs, 1
  GPIO_FUNCTION(0) = 6;
  PIO_CTRL = 1;
  for (volatile uint32_t turns = 0;; turns++) {
  }
}

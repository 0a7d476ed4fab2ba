// Removes its handler, and only then aborts a channel whose interrupt is still on (RP2040-E13).
#include "board/board.h"

#define VTOR REGISTER(0xE000ED08u)
#define DMA_IRQ_0 (16 + 11)

static uint32_t source[1024], target[1024];
static _Alignas(256) volatile uint32_t vectors[48];

static void acknowledge(void) { DMA_INTS0 = 1; }

static void unhandled(void) { __asm__ volatile("bkpt 0"); }

int main(void) {
  vectors[DMA_IRQ_0] = (uint32_t)acknowledge;
  VTOR = (uint32_t)vectors;
  DMA_INTE0 = 1;
  NVIC_ISER = 1u << DMA_IRQ;
  start(0, target, source, LENGTH(source), COPY | UNPACED);
  vectors[DMA_IRQ_0] = (uint32_t)unhandled;
  stop(0);
  return 0;
}

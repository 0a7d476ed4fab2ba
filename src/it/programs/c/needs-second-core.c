// Launches core 1 through the SIO's FIFO, and waits for it to run.
#include "board/board.h"

#define FIFO_ST REGISTER(0xD0000050u)
#define FIFO_WR REGISTER(0xD0000054u)
#define FIFO_RD REGISTER(0xD0000058u)
#define VTOR REGISTER(0xE000ED08u)
#define VALID 1u

static _Alignas(8) uint32_t stack[64];
static volatile bool running;

static void second_core(void) {
  for (;;) running = true;
}

static bool echoed(uint32_t word) {
  while (FIFO_ST & VALID) (void)FIFO_RD;
  FIFO_WR = word;
  __asm__ volatile("sev");
  while (!(FIFO_ST & VALID)) __asm__ volatile("wfe");
  return FIFO_RD == word;
}

int main(void) {
  uint32_t launch[] = {0, 0, 1, VTOR, (uint32_t)&stack[LENGTH(stack)], (uint32_t)second_core};
  for (uint32_t i = 0; i < LENGTH(launch);) i = echoed(launch[i]) ? i + 1 : 0;
  while (!running) {
  }
  return 0;
}

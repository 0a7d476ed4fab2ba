// Launches core 1, and passes words between the cores.
#ifndef CORES_H
#define CORES_H

#include "board.h"

#define FIFO_ST REGISTER(0xD0000050u)
#define FIFO_WR REGISTER(0xD0000054u)
#define FIFO_RD REGISTER(0xD0000058u)
#define SPINLOCK0 REGISTER(0xD0000100u)
#define VTOR REGISTER(0xE000ED08u)
#define HAS_WORD 1u

static inline void post(uint32_t word) {
  barrier();
  FIFO_WR = word;
  __asm__ volatile("sev");
}

static inline uint32_t fetch(void) {
  while (!(FIFO_ST & HAS_WORD)) __asm__ volatile("wfe");
  uint32_t word = FIFO_RD;
  barrier();
  return word;
}

static inline void launch(void (*entry)(void)) {
  static _Alignas(8) uint32_t stack[256];
  uint32_t words[] = {0, 1, VTOR, (uint32_t)&stack[LENGTH(stack)], (uint32_t)entry};
  while (FIFO_ST & HAS_WORD) (void)FIFO_RD;
  for (uint32_t i = 0; i < LENGTH(words); i++) {
    post(words[i]);
    if (fetch() != words[i]) finish(false);
  }
}

#endif

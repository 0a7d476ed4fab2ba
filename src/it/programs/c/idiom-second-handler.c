// Only core 1 takes the DMA's interrupt. It sleeps until then, and is reset and launched again.
#include "board/cores.h"

#define CPUID REGISTER(0xD0000000u)
#define PSM_FRCE_OFF REGISTER(PSM + 0x04u)

static uint32_t source[32], copy[32];

void on_dma0(void) {
  DMA_INTS0 = 1;
  post(CPUID);
}

static void second_core(void) {
  take_interrupts(1);
  post(0);
  for (;;) __asm__ volatile("wfi");
}

int main(void) {
  for (uint32_t round = 0; round < 2; round++) {
    fill(source, LENGTH(source), round);
    launch(second_core);
    fetch();
    start(0, copy, source, LENGTH(source), COPY | UNPACED);
    if (fetch() != 1 || !holds(copy, LENGTH(copy), round)) return 1;
    PSM_FRCE_OFF = 1u << CHIP(16, 24);
    PSM_FRCE_OFF = 0;
  }
  return 0;
}

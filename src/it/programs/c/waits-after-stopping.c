// Stops the ADC when it has had enough, and idles with its channel still armed.
#include "board/analog.h"

static uint16_t samples[16];
static volatile uint32_t blocks;

static void capture(void) { start(0, samples, &ADC_FIFO, LENGTH(samples), SAMPLES | ADC_REQUEST); }

void on_dma0(void) {
  DMA_INTS0 = 1;
  capture();
  if (++blocks == 3) run_adc(false);
}

int main(void) {
  prepare_adc();
  take_interrupts(1);
  capture();
  run_adc(true);
  for (;;) __asm__ volatile("wfi");
}

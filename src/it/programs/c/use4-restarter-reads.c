// Fault: the handler restarts a capture, and then sums the buffer that it is filling.
#include "board/analog.h"

static uint16_t samples[16];
static volatile uint32_t sums, sum;

static void capture(void) { start(0, samples, &ADC_FIFO, LENGTH(samples), SAMPLES | ADC_REQUEST); }

void on_dma0(void) {
  DMA_INTS0 = 1;
  capture();
  for (uint32_t i = 0; i < LENGTH(samples); i++) sum += samples[i];  // expect USE-4
  sums++;
}

int main(void) {
  prepare_adc();
  take_interrupts(1);
  capture();
  run_adc(true);
  while (sums < 4) {
  }
  return 0;
}

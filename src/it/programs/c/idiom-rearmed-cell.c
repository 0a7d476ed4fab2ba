// Re-arms a channel for one sample, and only then files the last and asks for the next.
#include "board/analog.h"

static volatile uint16_t sample;
static volatile uint32_t filed, sum;

static void expect_sample(void) { start(0, &sample, &ADC_FIFO, 1, HALVES | ADC_REQUEST); }

void on_dma0(void) {
  DMA_INTS0 = 1;
  expect_sample();
  sum += sample;
  if (++filed < 5) ADC_CS = 5;
}

int main(void) {
  prepare_adc();
  take_interrupts(1);
  expect_sample();
  ADC_CS = 5;
  while (filed < 5) {
  }
  return 0;
}

// Ends while two chained channels run, which only its handler would have set back.
#include "board/analog.h"

static uint16_t halves[2][16];
static volatile uint32_t filled;

void on_dma0(void) {
  uint32_t channel = filled++ % 2;
  DMA_INTS0 = 1u << channel;
  WRITE_ADDR(channel) = (uint32_t)halves[channel];
}

int main(void) {
  prepare_adc();
  for (uint32_t channel = 0; channel < 2; channel++) {
    aim(channel, halves[channel], &ADC_FIFO, LENGTH(halves[0]));
    AL1_CTRL(channel) = EN | SAMPLES | ADC_REQUEST | CHAIN_TO(1 - channel);
  }
  take_interrupts(3);
  DMA_MULTI_CHAN_TRIGGER = 1;
  run_adc(true);
  while (filled < 5) {
  }
  return 0;
}

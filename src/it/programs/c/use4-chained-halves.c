// Fault: two channels fill two halves with no help, and the wrong half is read each time.
#include "board/analog.h"

static _Alignas(32) uint16_t halves[2][16];
static volatile uint32_t sum;

static void arm(uint32_t channel) {
  aim(channel, halves[channel], &ADC_FIFO, LENGTH(halves[0]));
  AL1_CTRL(channel) = EN | SAMPLES | WRITE_RING(5u) | ADC_REQUEST | CHAIN_TO(1 - channel);
}

int main(void) {
  prepare_adc();
  arm(0);
  arm(1);
  DMA_MULTI_CHAN_TRIGGER = 1;
  run_adc(true);
  for (uint32_t round = 0; round < 6; round++) {
    await_flag(round % 2);
    for (uint32_t i = 0; i < LENGTH(halves[0]); i++)
      sum += halves[1 - round % 2][i];  // expect USE-4
  }
  return 0;
}

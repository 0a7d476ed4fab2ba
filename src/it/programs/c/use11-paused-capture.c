// Fault: a recording is paused for longer than the FIFO lasts.
#include "board/analog.h"

static uint16_t samples[64];

int main(void) {
  prepare_adc();
  start(0, samples, &ADC_FIFO, LENGTH(samples), SAMPLES | ADC_REQUEST);  // expect USE-11
  run_adc(true);
  delay(10000);
  AL1_CTRL(0) &= ~EN;  // expect USE-11
  delay(20000);
  AL1_CTRL(0) |= EN;
  await_idle(0);
  return 0;
}

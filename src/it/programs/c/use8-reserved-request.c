// Fault: the request is 0x36, where 36 was meant.
#include "board/analog.h"

static uint16_t samples[16];

int main(void) {
  prepare_adc();
  start(0, samples, &ADC_FIFO, LENGTH(samples), SAMPLES | TREQ(0x36u));  // expect USE-8
  run_adc(true);
  delay(20000);
  return 0;
}

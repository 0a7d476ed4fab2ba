// Lets the ADC overflow between captures, and ends the last by a pause.
#include "board/analog.h"

static uint16_t samples[32];

int main(void) {
  prepare_adc();
  run_adc(true);
  for (int capture = 0; capture < 3; capture++) {
    delay(20000);
    start(0, samples, &ADC_FIFO, LENGTH(samples), SAMPLES | ADC_REQUEST);
    await_idle(0);
  }
  start(0, samples, &ADC_FIFO, LENGTH(samples), SAMPLES | ADC_REQUEST);
  delay(5000);
  AL1_CTRL(0) &= ~EN;
  delay(20000);
  stop(0);
  return 0;
}

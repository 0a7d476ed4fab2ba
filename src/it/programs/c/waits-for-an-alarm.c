// Waits for a capture that an alarm starts, after a minute.
#include "board/analog.h"

#define ALARM0 REGISTER(0x40054010u)
#define TIMER_INTR REGISTER(0x40054034u)
#define TIMER_INTE REGISTER(0x40054038u)

void on_alarm0(void) {
  TIMER_INTR = 1;
  run_adc(true);
}

static uint32_t words[8], copies[8];

int main(void) {
  start(1, copies, words, LENGTH(words), COPY | UNPACED);
  await_idle(1);
  prepare_adc();
  TIMER_INTE = 1;
  NVIC_ISER = 1;
  ALARM0 = TIMERAWL + 60000000;
  start(0, words, &ADC_FIFO, 16, SAMPLES | ADC_REQUEST);
  await_idle(0);
  return 1;
}

// Waits for a capture that an alarm starts, after a minute.
#include "board/analog.h"

#define ALARM0 REGISTER(TIMER + 0x10u)
#define TIMER_INTR REGISTER(TIMER + CHIP(0x34u, 0x3Cu))
#define TIMER_INTE REGISTER(TIMER + CHIP(0x38u, 0x40u))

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

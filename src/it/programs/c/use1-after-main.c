// Fault: the count is twice the tune, which shows only long after main has returned.
#include "board/analog.h"

static uint32_t tune[2000];

int main(void) {
  start_pwm(0, 2000);
  start(0, &PWM_CC(0), tune, 2 * LENGTH(tune), WORDS | INCR_READ | PWM_WRAP(0));  // expect USE-1
  return 0;
}

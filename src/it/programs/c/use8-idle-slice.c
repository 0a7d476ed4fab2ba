// Fault: the pin's number is taken for its slice's, which never runs.
#include "board/analog.h"

static uint32_t levels[16];

int main(void) {
  start_pwm(3, 500);
  start(0, &PWM_CC(3), levels, LENGTH(levels), WORDS | INCR_READ | PWM_WRAP(6));  // expect USE-8
  delay(20000);
  return 0;
}

// Fault: a busy channel is given a short buffer, and goes on there with the long one's count.
#include "board/board.h"

static uint32_t sample = 7, samples[64], few[4];

int main(void) {
  uint32_t control = WORDS | INCR_WRITE | paced(500);
  start(0, samples, &sample, LENGTH(samples), control);  // expect USE-12
  delay(2000);
  start(0, few, &sample, LENGTH(few), control);  // expect USE-12
  await_idle(0);
  return 0;
}

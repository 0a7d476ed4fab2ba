// Fault: more commands than the FIFO holds, with no request to pace them.
#include "board/i2c.h"

static uint16_t writing[24];

int main(void) {
  call_device(DEVICE);
  start(0, &IC_DATA_CMD, writing, LENGTH(writing), HALVES | INCR_READ | UNPACED);  // expect USE-11
  await_idle(0);
  return 0;
}

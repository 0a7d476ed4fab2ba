// Fault: three bytes are awaited, but each needs a command, and only one is given.
#include "board/i2c.h"

static uint8_t answer[3];

int main(void) {
  call_device(DEVICE);
  start(0, answer, &IC_DATA_CMD, sizeof answer, ANSWERS);  // expect USE-10
  IC_DATA_CMD = READ | STOP;
  await_idle(0);
  return 0;
}

// Fault: the port is disabled for the next address as soon as the channel ends, before the STOP.
#include "board/i2c.h"

static const uint16_t writing[] = {0x10, 7, 8, 9 | STOP};

int main(void) {
  call_device(DEVICE);
  start(0, &IC_DATA_CMD, writing, LENGTH(writing), COMMANDS);  // expect USE-11
  await_idle(0);
  call_device(DEVICE + 1);  // expect USE-11
  return 0;
}

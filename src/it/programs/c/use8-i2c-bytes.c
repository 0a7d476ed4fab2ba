// Fault: bytes go to a register that takes a command in its second byte.
#include "board/i2c.h"

static const uint8_t writing[] = {0x10, 7, 8, 9};

int main(void) {
  call_device(DEVICE);
  start(0, &IC_DATA_CMD, writing, sizeof writing, COMMANDS & ~HALVES);  // expect USE-8
  await_idle(0);
  return 0;
}

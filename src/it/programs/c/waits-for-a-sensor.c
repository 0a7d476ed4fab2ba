// Reads from an address at which the tests put no device, though a board may have one.
#include "board/i2c.h"

static const uint16_t reading[] = {0x10, READ | STOP};
static uint8_t answer;

int main(void) {
  call_device(0x48);
  start(1, &answer, &IC_DATA_CMD, 1, ANSWERS);
  start(0, &IC_DATA_CMD, reading, LENGTH(reading), COMMANDS);
  await_idle(1);
  return 0;
}

// Writes three registers of a device, waits for the STOP, and reads them back.
#include "board/i2c.h"

static const uint16_t writing[] = {0x10, 7, 8, 9 | STOP};
static const uint16_t reading[] = {0x10, READ, READ, READ | STOP};
static uint8_t answer[3];

int main(void) {
  call_device(DEVICE);
  start(0, &IC_DATA_CMD, writing, LENGTH(writing), COMMANDS);
  await_idle(0);
  await_stop();
  call_device(DEVICE);
  start(1, answer, &IC_DATA_CMD, sizeof answer, ANSWERS);
  start(0, &IC_DATA_CMD, reading, LENGTH(reading), COMMANDS);
  await_idle(1);
  return !(answer[0] == 7 && answer[1] == 8 && answer[2] == 9);
}

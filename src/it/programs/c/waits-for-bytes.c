// Waits for a channel whose bytes nobody sends.
#include "board/serial.h"

static uint32_t words[8], copies[8];

int main(void) {
  start(1, copies, words, LENGTH(words), COPY | UNPACED);
  await_idle(1);
  start_serial(false);
  start(0, words, &SERIAL_DATA, sizeof words, INCR_WRITE | SERIAL_RX);
  await_idle(0);
  return 1;
}

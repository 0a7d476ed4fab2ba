// Fault: a receiver would take more than its buffer holds, though only a short line arrives.
#include "board/serial.h"

static char line[32];

int main(void) {
  start_serial(true);
  start(0, line, &SERIAL_DATA, 256, INCR_WRITE | SERIAL_RX);  // expect USE-1
  say("short");
  stop(0);
  return 0;
}

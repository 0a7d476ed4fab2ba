// Fault: a sender is paced by its UART's receiver, and its count is polled.
#include "board/serial.h"

static uint8_t message[64];

int main(void) {
  start_serial(false);
  start(0, &SERIAL_DATA, message, sizeof message, INCR_READ | SERIAL_RX);  // expect USE-10
  while (TRANS_COUNT(0)) {
  }
  return 0;
}

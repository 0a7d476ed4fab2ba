// Fault: a message for the UART is paced by the SPI, which is on and has nothing to send.
#include "board/serial.h"
#include "board/spi.h"

static uint8_t message[24];

void on_systick(void) {}

int main(void) {
  start_spi();
  start_serial(false);
  start_systick(1250000);
  start(0, &SERIAL_DATA, message, sizeof message, INCR_READ | SPI0_TX);  // expect USE-10
  await_idle(0);
  return 0;
}

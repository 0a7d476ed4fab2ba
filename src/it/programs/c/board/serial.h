// UART1, beside the console on UART0. It sends on GPIO 4 and receives on GPIO 5.
#ifndef SERIAL_H
#define SERIAL_H

#include "board.h"

#define SERIAL(offset) REGISTER(UART1 + (offset))
#define SERIAL_DATA SERIAL(0x00u)
#define SERIAL_FLAGS SERIAL(0x18u)
#define SERIAL_CONTROL SERIAL(0x30u)
#define SERIAL_DMACR SERIAL(0x48u)
#define SERIAL_BUSY (1u << 3)
#define SERIAL_EMPTY (1u << 4)
#define SERIAL_TX REQUEST(22u)
#define SERIAL_RX REQUEST(23u)

// A byte takes 1,280 cycles. If it is looped back, it hears itself and not its pin.
static inline void start_serial(bool looped_back) {
  release(1u << CHIP(23, 27));
  SERIAL(0x24u) = 8;
  SERIAL(0x2Cu) = 0x70;  // Eight bits, with FIFOs.
  SERIAL_CONTROL = 0x301u | (looped_back ? 1u << 7 : 0);
  SERIAL_DMACR = 3;
  GPIO_FUNCTION(5) = 2;
}

static inline void say(const char *text) {
  for (; *text; text++) {
    SERIAL_DATA = (uint8_t)*text;
    while (SERIAL_FLAGS & SERIAL_BUSY) {
    }
  }
}

#endif

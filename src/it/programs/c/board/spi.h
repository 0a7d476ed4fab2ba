// SPI0, looped back.
#ifndef SPI_H
#define SPI_H

#include "board.h"

#define SSPCR0 REGISTER(SPI0)
#define SSPCR1 REGISTER(SPI0 + 0x04u)
#define SSPDR REGISTER(SPI0 + 0x08u)
#define SSPSR REGISTER(SPI0 + 0x0Cu)
#define SSPCPSR REGISTER(SPI0 + 0x10u)
#define SSPDMACR REGISTER(SPI0 + 0x24u)
#define SPI0_TX REQUEST(16u)
#define SPI0_RX REQUEST(17u)

static inline void start_spi(void) {
  release(RESET_SPI0);
  SSPCPSR = 32;
  SSPCR0 = 7;    // Eight bits.
  SSPDMACR = 3;  // Both requests.
  SSPCR1 = 3;    // Enabled, and looped back.
}

static inline void await_last_bit(void) {
  while (SSPSR & 1u << 4) {
  }
}

#endif

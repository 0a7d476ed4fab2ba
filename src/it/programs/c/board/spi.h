// SPI0, looped back.
#ifndef SPI_H
#define SPI_H

#include "board.h"

#define SSPCR0 REGISTER(0x4003C000u)
#define SSPCR1 REGISTER(0x4003C004u)
#define SSPDR REGISTER(0x4003C008u)
#define SSPSR REGISTER(0x4003C00Cu)
#define SSPCPSR REGISTER(0x4003C010u)
#define SSPDMACR REGISTER(0x4003C024u)
#define SPI0_TX TREQ(16u)
#define SPI0_RX TREQ(17u)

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

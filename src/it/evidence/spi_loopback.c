// Exchanges bytes over SPI0 with one channel for each direction.
#include "rp2040.h"

#define SENDER 0u
#define RECEIVER 1u
#define DREQ_SPI0_TX 16u
#define DREQ_SPI0_RX 17u

#define SSPCR0 REGISTER(0x4003C000u)
#define SSPCR1 REGISTER(0x4003C004u)
#define SSPDR REGISTER(0x4003C008u)
#define SSPCPSR REGISTER(0x4003C010u)
#define SSPRIS REGISTER(0x4003C018u)
#define SSPDMACR REGISTER(0x4003C024u)
#define EIGHT_BITS 7u
#define LBM 1u
#define SSE 2u
#define BOTH_DREQS 3u
#define OVERRUN 1u

// With `internal` the block loops back by itself. Returns whether the receiver overran.
uint32_t exchange(uint8_t *target, const uint8_t *source, uint32_t length, uint32_t internal) {
  release(RESET_DMA | RESET_SPI0);
  SSPCPSR = 4;
  SSPCR0 = EIGHT_BITS;
  SSPDMACR = BOTH_DREQS;
  SSPCR1 = SSE | (internal ? LBM : 0);

  READ_ADDR(SENDER) = (uint32_t)source;
  WRITE_ADDR(SENDER) = (uint32_t)&SSPDR;
  TRANS_COUNT(SENDER) = length;
  AL1_CTRL(SENDER) = EN | INCR_READ | TREQ(DREQ_SPI0_TX) | CHAIN_TO(SENDER);

  READ_ADDR(RECEIVER) = (uint32_t)&SSPDR;
  WRITE_ADDR(RECEIVER) = (uint32_t)target;
  TRANS_COUNT(RECEIVER) = length;
  AL1_CTRL(RECEIVER) = EN | INCR_WRITE | TREQ(DREQ_SPI0_RX) | CHAIN_TO(RECEIVER);

  barrier();
  DMA_MULTI_CHAN_TRIGGER = 1u << SENDER | 1u << RECEIVER;
  await_idle(RECEIVER);
  return SSPRIS & OVERRUN;
}

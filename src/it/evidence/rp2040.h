// Written from the datasheet and not from the model's constants, so that a slip in either shows.
#ifndef RP2040_H
#define RP2040_H

#include <stdint.h>

#define REGISTER(address) (*(volatile uint32_t *)(address))

#define RESETS_RESET_CLEAR REGISTER(0x4000F000u)
#define RESETS_DONE REGISTER(0x4000C008u)
#define RESET_DMA (1u << 2)
#define RESET_SPI0 (1u << 16)

#define CHANNEL(n, offset) REGISTER(0x50000000u + 0x40u * (n) + (offset))
#define READ_ADDR(n) CHANNEL(n, 0x00u)
#define WRITE_ADDR(n) CHANNEL(n, 0x04u)
#define TRANS_COUNT(n) CHANNEL(n, 0x08u)
#define CTRL_TRIG(n) CHANNEL(n, 0x0Cu)
#define AL1_CTRL(n) CHANNEL(n, 0x10u)
#define AL3_TRANS_COUNT(n) CHANNEL(n, 0x38u)
#define AL3_READ_ADDR_TRIG(n) CHANNEL(n, 0x3Cu)

#define EN 1u
#define WORDS (2u << 2)
#define INCR_READ (1u << 4)
#define INCR_WRITE (1u << 5)
#define WRITE_RING(log2_bytes) ((log2_bytes) << 6 | 1u << 10)
#define CHAIN_TO(n) ((n) << 11)
#define TREQ(source) ((source) << 15)
#define UNPACED TREQ(63u)
#define IRQ_QUIET (1u << 21)
#define SNIFF_EN (1u << 23)
#define BUSY (1u << 24)

#define DMA_INTR REGISTER(0x50000400u)
#define DMA_INTE0 REGISTER(0x50000404u)
#define DMA_INTS0 REGISTER(0x5000040Cu)
#define DMA_MULTI_CHAN_TRIGGER REGISTER(0x50000430u)
#define DMA_SNIFF_CTRL REGISTER(0x50000434u)
#define DMA_SNIFF_DATA REGISTER(0x50000438u)

static inline void release(uint32_t blocks) {
  RESETS_RESET_CLEAR = blocks;
  while ((RESETS_DONE & blocks) != blocks) {
  }
}

static inline void barrier(void) { __asm__ volatile("dmb" ::: "memory"); }

static inline void await_idle(uint32_t channel) {
  while (AL1_CTRL(channel) & BUSY) {
  }
  barrier();
}

#endif

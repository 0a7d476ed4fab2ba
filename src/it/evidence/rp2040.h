// Written from the datasheet and not from the model's constants, so that a slip in either shows.
#ifndef RP2040_H
#define RP2040_H

#include <stdint.h>

#define REGISTER(address) (*(volatile uint32_t *)(address))

// Picks a number by the chip, since most programs are also built for the RP2350.
#if __ARM_ARCH < 8
#define CHIP(of_rp2040, of_rp2350) (of_rp2040)
#else
#define CHIP(of_rp2040, of_rp2350) (of_rp2350)
#endif

#define RESETS_RESET_CLEAR REGISTER(CHIP(0x4000F000u, 0x40023000u))
#define RESETS_DONE REGISTER(CHIP(0x4000C008u, 0x40020008u))
#define RESET_DMA (1u << 2)
#define RESET_SPI0 (1u << CHIP(16, 18))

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
#define INCR_WRITE (1u << CHIP(5, 6))
#define UPPER_FIELD(bits) ((bits) << CHIP(0, 2))
#define WRITE_RING(log2_bytes) UPPER_FIELD((log2_bytes) << 6 | 1u << 10)
#define CHAIN_TO(n) UPPER_FIELD((n) << 11)
#define TREQ(source) UPPER_FIELD((source) << 15)
#define UNPACED TREQ(63u)
#define IRQ_QUIET UPPER_FIELD(1u << 21)
#define SNIFF_EN UPPER_FIELD(1u << 23)
#define BUSY UPPER_FIELD(1u << 24)

#define DMA_INTR REGISTER(0x50000400u)
#define DMA_INTE0 REGISTER(0x50000404u)
#define DMA_INTS0 REGISTER(0x5000040Cu)
#define DMA_SHARED(offset) REGISTER(CHIP(0x50000420u, 0x50000440u) + (offset))
#define DMA_MULTI_CHAN_TRIGGER DMA_SHARED(0x10u)
#define DMA_SNIFF_CTRL DMA_SHARED(0x14u)
#define DMA_SNIFF_DATA DMA_SHARED(0x18u)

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

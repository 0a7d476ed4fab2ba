// Computes zlib's CRC-32 by letting the sniffer watch a transfer that goes nowhere.
#include "rp2040.h"

#define READER 9u
#define SNIFF_CHANNEL(n) (1u | (n) << 1)
#define CRC32_REFLECTED (1u << 5)
#define OUT_REV (1u << 10)
#define OUT_INV (1u << 11)

static uint32_t sink;

static void read_on(uint32_t count, uint32_t size) {
  if (count > 0) {
    TRANS_COUNT(READER) = count;
    CTRL_TRIG(READER) = EN | size | INCR_READ | UNPACED | SNIFF_EN | CHAIN_TO(READER);
    await_idle(READER);
  }
}

// The data starts on a word. Whole words go first, then the bytes that are left.
uint32_t crc32(const uint8_t *data, uint32_t length) {
  release(RESET_DMA);
  DMA_SNIFF_CTRL = SNIFF_CHANNEL(READER) | CRC32_REFLECTED | OUT_REV | OUT_INV;
  DMA_SNIFF_DATA = 0xFFFFFFFFu;
  READ_ADDR(READER) = (uint32_t)data;
  WRITE_ADDR(READER) = (uint32_t)&sink;
  barrier();
  read_on(length / 4, WORDS);
  read_on(length % 4, 0);
  return DMA_SNIFF_DATA;
}

// The third PIO block feeds the DMA once the first has raised its flag, as only an RP2350's can.
#include "../board/board.h"

#define PIO(block, offset) REGISTER(0x50200000u + 0x100000u * (block) + (offset))

static uint32_t words[2];

int main(void) {
  release(7u << 11);
  PIO(2, 0x48u) = 0x20C3u;          // wait 1 irq 3
  PIO(2, 0x4Cu) = 0xE035u;          // set x, 21
  PIO(2, 0x50u) = 0xA0C1u;          // mov isr, x
  PIO(2, 0x54u) = 0x8020u;          // push
  PIO(2, 0x58u) = 0x0001u;          // jmp 1
  PIO(0, 0) = 1u << 24 | 1u << 16;  // Enables the first machine of the previous block.
  start(0, words, &PIO(2, 0x20u), 2, WORDS | INCR_WRITE | TREQ(20u));
  delay(1000);
  bool waited = TRANS_COUNT(0) == 2;
  PIO(0, 0xD8u) = 0xC00Bu;  // irq prev set 3
  await_idle(0);
  return !(waited && words[0] == 21 && words[1] == 21);
}

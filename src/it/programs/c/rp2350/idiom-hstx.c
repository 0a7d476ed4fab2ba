// HSTX takes a command and its words at the pace of its clock.
#include "../board/board.h"

static const uint32_t line[] = {0x1000u | 500, 7,       0x2000u | 8, 1,       2,       0xF000u,
                                0x1000u | 500, 7,       0xF000u,     0xF000u, 0xF000u, 0xF000u,
                                0xF000u,       0xF000u, 0xF000u,     0xF000u, 0xF000u, 0xF000u};

int main(void) {
  REGISTER(CLOCKS + 0x54u) = 1u << 11;
  release(1u << 3);
  REGISTER(0x400C0024u) = 4u << 24 | 1u << 8;  // Four pixels in a word.
  REGISTER(0x400C0000u) = 5u << 16 | 3;        // Five cycles for each.
  uint32_t began = TIMERAWL;
  start(0, (void *)0x50600004u, line, LENGTH(line), WORDS | INCR_READ | TREQ(52u));
  await_idle(0);
  uint32_t micros = TIMERAWL - began;
  return micros < 1008 * 5 / 125 || micros > 1008 * 5 / 125 + 3;
}

// What the benchmarks share. A core's work is arithmetic over a table, with calls and accesses of
// each size.
#ifndef STIR_H
#define STIR_H

#include "board.h"

#ifndef PLACED
#define PLACED
#endif

PLACED OWN_FRAME static uint32_t mix(uint32_t sum, uint16_t *halves, const uint8_t *bytes) {
  for (uint32_t i = 0; i < 16; i++) {
    sum = 31 * sum + bytes[i] + (halves[i] >> 3);
    halves[i] = (uint16_t)(sum >> 7);
  }
  return sum;
}

PLACED OWN_FRAME __attribute__((unused)) static uint32_t stir(uint32_t *words) {
  uint32_t sum = 1;
  for (uint32_t round = 0; round < 300000; round++) {
    for (uint32_t i = 0; i < 64; i++) words[i] += sum = (sum ^ words[63 - i]) * 5 + i;
    sum = mix(sum, (uint16_t *)(words + 64), (const uint8_t *)words);
  }
  return sum;
}

// A run that moves no word has no verdict.
static inline void copy_one_word(void) {
  static uint32_t from, to;
  start(0, &to, &from, 1, COPY | UNPACED);
  await_idle(0);
}

// Prints what the sides of a race must agree on.
static inline int report(uint32_t result) {
  char line[] = "result 00000000\n";
  for (int digit = 0; digit < 8; digit++)
    line[14 - digit] = "0123456789abcdef"[result >> 4 * digit & 15];
  print(line);
  return 0;
}

#endif

// Learns that a copy has ended from a flag, which a second channel sets at the end of the chain.
#include "board/board.h"

static uint32_t source[64], target[64], one = 1;
static volatile uint32_t done;

int main(void) {
  fill(source, LENGTH(source), 1);
  aim(1, &done, &one, 1);
  AL1_CTRL(1) = EN | CHAIN_TO(1) | WORDS | UNPACED;
  start(0, target, source, LENGTH(source), COPY | UNPACED | CHAIN_TO(1));
  while (!done) {
  }
  barrier();
  return !holds(target, LENGTH(target), 1);
}

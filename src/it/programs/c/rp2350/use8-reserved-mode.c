// Fault: a count that is meant to last for ever has more than 28 bits.
#include "../board/board.h"

static uint32_t from, to;

int main(void) {
  start(15, &to, &from, INT32_MAX, WORDS | paced(100));  // expect USE-8
  stop(15);
  return 0;
}

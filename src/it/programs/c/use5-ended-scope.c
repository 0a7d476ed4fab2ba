// Fault: the DMA reads a local of an inlined function, whose place a later one has taken.
#include "board/board.h"

static uint32_t sent[32];

static inline void send(void) {
  uint32_t message[32];
  fill(message, LENGTH(message), 1);
  start(0, sent, message, LENGTH(message), COPY | paced(1000));  // expect USE-5
}

static inline void work(void) {
  uint32_t scratch[32];
  fill(scratch, LENGTH(scratch), 1000);
  await_idle(0);
  keep(scratch);
}

int main(void) {
  send();
  work();
  return 0;
}

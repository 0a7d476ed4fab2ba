// Fault: the DMA reads a popped frame, which a later and deeper call has taken over.
#include "board/board.h"

static uint32_t sent[32];

OWN_FRAME static void send(void) {
  uint32_t message[32];
  fill(message, LENGTH(message), 1);
  start(0, sent, message, LENGTH(message), COPY | paced(1000));  // expect USE-5
}

OWN_FRAME static void work(void) {
  uint32_t scratch[64];
  fill(scratch, LENGTH(scratch), 1000);
  await_idle(0);
  keep(scratch);
}

int main(void) {
  send();
  work();
  print(holds(sent, LENGTH(sent), 1) ? "intact\n" : "torn\n");
  return 0;
}

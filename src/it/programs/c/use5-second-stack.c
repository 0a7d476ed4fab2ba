// Fault: a function on core 1 returns while the DMA still reads its local.
#include "board/cores.h"

static uint32_t port;

OWN_FRAME static void send(void) {
  uint32_t message[16];
  fill(message, LENGTH(message), 1);
  start(0, &port, message, LENGTH(message), WORDS | INCR_READ | paced(200));  // expect USE-5
}

static void second_core(void) {
  send();
  await_idle(0);
  post(0);
}

int main(void) {
  launch(second_core);
  return (int)fetch();
}

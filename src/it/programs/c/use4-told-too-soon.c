// Fault: core 0 hands a buffer to core 1 as the transfer starts, and not as it ends.
#include "board/cores.h"

static uint32_t source[32], copy[32];

static void second_core(void) {
  fetch();
  post(copy[31]);  // expect USE-4
}

int main(void) {
  launch(second_core);
  start(0, copy, source, LENGTH(source), COPY | paced(100));  // expect USE-4
  post(0);
  await_idle(0);
  fetch();
  return 0;
}

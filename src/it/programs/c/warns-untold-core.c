// Doubtful: core 1 sees the end of the transfer, but core 0 only waits for long enough.
#include "board/cores.h"

static uint32_t source[32], copy[32];

static void second_core(void) {
  start(0, copy, source, LENGTH(source), COPY | UNPACED);
  await_idle(0);
}

int main(void) {
  fill(source, LENGTH(source), 1);
  launch(second_core);
  delay(20000);
  return !holds(copy, LENGTH(copy), 1);
}

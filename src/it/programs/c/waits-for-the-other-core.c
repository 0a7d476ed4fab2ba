// Core 0 polls a channel whose pacing timer core 1 starts only after a long computation.
#include "board/cores.h"

static uint32_t source[8], copy[8];

static void second_core(void) {
  start(1, copy, source, 4, COPY | UNPACED);
  await_idle(1);
  for (int i = 0; i < 60; i++) delay(125000000);
  paced(10);
}

int main(void) {
  launch(second_core);
  start(0, copy + 4, source, 4, COPY | TREQ(59u));
  await_idle(0);
  return 0;
}

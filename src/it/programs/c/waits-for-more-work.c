// Core 0 has done, and core 1 waits for another job for ever.
#include "board/cores.h"

static uint32_t source[8], copy[8];

static void second_core(void) {
  for (;;) {
    start(0, copy, source, fetch(), COPY | UNPACED);
    await_idle(0);
  }
}

int main(void) {
  launch(second_core);
  post(LENGTH(source));
  for (;;) {
  }
}

// Core 1 sees each transfer end, and tells core 0 so: by the FIFO, by a flag, and by a lock.
#include "board/cores.h"

static uint32_t source[32], copies[3][32];
static volatile bool is_copied;

static void copy(uint32_t *to) {
  start(0, to, source, LENGTH(source), COPY | UNPACED);
  await_idle(0);
}

static void second_core(void) {
  (void)SPINLOCK0;
  copy(copies[0]);
  post(0);
  copy(copies[1]);
  is_copied = true;
  copy(copies[2]);
  SPINLOCK0 = 1;
}

int main(void) {
  fill(source, LENGTH(source), 1);
  launch(second_core);
  fetch();
  bool is_right = holds(copies[0], LENGTH(source), 1);
  while (!is_copied) {
  }
  barrier();
  is_right &= holds(copies[1], LENGTH(source), 1);
  while (!SPINLOCK0) {
  }
  barrier();
  return !(is_right && holds(copies[2], LENGTH(source), 1));
}

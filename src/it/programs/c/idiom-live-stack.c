// Copies between local arrays, while deeper calls come and go, and waits before it returns.
#include "board/board.h"

OWN_FRAME static void begin(uint32_t *to, const uint32_t *from, uint32_t count) {
  start(0, to, from, count, COPY | paced(100));
}

OWN_FRAME static bool work(void) {
  uint32_t scratch[16];
  fill(scratch, LENGTH(scratch), 1000);
  return holds(scratch, LENGTH(scratch), 1000);
}

OWN_FRAME static bool exchange(uint32_t first) {
  uint32_t source[32], target[32];
  fill(source, LENGTH(source), first);
  begin(target, source, LENGTH(source));
  bool worked = work();
  await_idle(0);
  return worked && holds(target, LENGTH(target), first);
}

int main(void) { return !(exchange(1) && work() && exchange(100)); }

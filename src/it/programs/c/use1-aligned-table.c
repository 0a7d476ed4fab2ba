// Fault: a table that happens to begin a page of flash is counted in bytes.
#include "board/board.h"

static const _Alignas(256) uint32_t table[16] = {1, 2, 3};
static uint32_t target[64];

int main(void) {
  start(0, target, table, sizeof table, COPY | UNPACED);  // expect USE-1
  await_idle(0);
  return 0;
}

// Copies the first kilobyte of SRAM. That a small static lies at its start is chance.
#include "board/board.h"

static uint32_t counters[4] = {1, 2, 3, 4};

int main(void) {
  uint32_t dump[256];
  keep(counters);
  start(0, dump, (const void *)0x20000000u, LENGTH(dump), COPY | UNPACED);
  await_idle(0);
  return 0;
}

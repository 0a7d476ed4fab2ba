// Fault: a sector is erased while the DMA still plays a table from the flash.
#include "board/rom.h"

static const uint32_t table[64] = {1, 2, 3};
static uint32_t port;

int main(void) {
  start(0, &port, table, LENGTH(table), WORDS | INCR_READ | paced(1000));  // expect USE-15
  erase_spare_sector();                                                    // expect USE-15
  await_idle(0);
  return 0;
}

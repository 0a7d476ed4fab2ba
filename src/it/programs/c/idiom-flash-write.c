// The DMA reads the flash before and after that is written, and only SRAM meanwhile.
#include "board/rom.h"

static uint32_t page[64], copy[64], port;

static void read_back(void) {
  start(0, copy, SPARE_FLASH, LENGTH(copy), COPY | UNPACED);
  await_idle(0);
}

int main(void) {
  // Each timing must find the sector as it was at the start.
  read_back();
  if (copy[0] != UINT32_MAX) return 1;
  fill(page, LENGTH(page), 7);
  start(1, &port, page, LENGTH(page), WORDS | INCR_READ | paced(1000));
  erase_spare_sector();
  program_spare_page(page);
  await_idle(1);
  read_back();
  return !holds(copy, LENGTH(copy), 7);
}

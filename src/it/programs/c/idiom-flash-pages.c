// Reads a page of flash as storage. That it begins with a small constant is chance.
#include "board/board.h"

#define PAGE 256

static const _Alignas(PAGE) uint32_t version[2] = {1, 2};
static uint32_t page[PAGE / 4];

int main(void) {
  start(0, page, version, LENGTH(page), COPY | UNPACED);
  await_idle(0);
  return !holds(page, LENGTH(version), 1);
}

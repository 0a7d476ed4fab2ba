// Fault: source and destination are swapped, so the DMA writes to a constant in flash.
#include "board/board.h"

static const uint32_t defaults[16] = {1, 2, 3};
static uint32_t settings[16];

int main(void) {
  start(0, defaults, settings, LENGTH(settings), COPY | UNPACED);  // expect USE-8
  await_idle(0);
  return 0;
}

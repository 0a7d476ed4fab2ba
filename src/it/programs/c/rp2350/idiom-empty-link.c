// A transfer of no words ends, and does not chain (erratum RP2350-E8).
#include "../board/board.h"

static uint32_t source[4], copy[4];

int main(void) {
  aim(1, copy, source, 4);
  AL1_CTRL(1) = EN | COPY | CHAIN_TO(1) | UNPACED;
  aim(0, copy, source, 0);
  CTRL_TRIG(0) = EN | COPY | CHAIN_TO(1) | UNPACED;
  delay(1000);
  return DMA_INTR != 1 || (AL1_CTRL(1) & BUSY);
}

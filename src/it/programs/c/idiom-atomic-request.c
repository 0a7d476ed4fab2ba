// Each core turns its own request on through the register's alias, so neither bit can be lost.
#include "board/cores.h"

#define SPI(offset) REGISTER(SPI0 + (offset))
#define DMACR_SET SPI(0x2024)

static uint8_t sent[24], received[24];

OWN_FRAME static void serve(uint32_t channel, volatile void *to, volatile void *from) {
  DMACR_SET = channel ? 1 : 2;
  uint32_t control = channel ? INCR_WRITE | REQUEST(17u) : INCR_READ | REQUEST(16u);
  start(channel, to, from, sizeof sent, control);
  await_idle(channel);
}

static void second_core(void) {
  post(0);
  serve(1, received, &SPI(8));
  post(0);
}

int main(void) {
  release(RESET_SPI0);
  SPI(0x10) = 100;  // The divider.
  SPI(0) = 7;       // Eight bits.
  SPI(4) = 3;       // Enabled, and looped back.
  launch(second_core);
  fetch();
  serve(0, &SPI(8), sent);
  return (int)fetch();
}

// A benchmark: a state machine sends I2S, and a handler refills each buffer as it ends.
#include "board/pio.h"
#include "board/stir.h"

static uint32_t buffers[2][256];
static volatile bool is_over;

void on_dma0(void) {
  static uint32_t playing, phase, played;
  is_over = ++played == 1400;
  DMA_INTS0 = 1;
  playing ^= 1;
  AL3_READ_ADDR_TRIG(0) = (uint32_t)buffers[playing];
  for (uint32_t i = 0; i < LENGTH(buffers[0]); i++) buffers[!playing][i] = phase += 0x01230123u;
}

int main(void) {
  release(1u << CHIP(10, 11));
  REGISTER(0x50200048u) = 0x6001;     // out pins, 1 side 0
  REGISTER(0x5020004Cu) = 0xB042;     // nop side 1
  REGISTER(0x502000C8u) = 44u << 16;  // 44,400 frames a second.
  REGISTER(0x502000CCu) = 1u << 12;
  REGISTER(0x502000D0u) = 1u << 17;
  REGISTER(0x502000DCu) = 1u << 29 | 1u << 20 | 3u << 10 | 2u;
  PIO_CTRL = 1;
  take_interrupts(1);
  start(0, &PIO_TXF(0), buffers[0], LENGTH(buffers[0]), WORDS | INCR_READ | PIO_TX(0));
  sleep_until(&is_over);
  DMA_INTE0 = 0;
  await_idle(0);
  return report(buffers[0][9] ^ buffers[1][9]);
}

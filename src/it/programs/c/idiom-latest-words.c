// Averages a ring's latest samples, and then the whole ring, before it is first full.
#include "board/analog.h"

static _Alignas(64) volatile uint16_t rings[2][32];
static volatile uint32_t sum;

int main(void) {
  prepare_adc();
  run_adc(true);
  for (uint32_t ring = 0; ring < 2; ring++) {
    start(0, rings[ring], &ADC_FIFO, UINT32_MAX, SAMPLES | WRITE_RING(6u) | ADC_REQUEST);
    for (int round = 0; round < 20; round++) {
      delay(round < 10 ? 3000 : 50000);
      uint32_t head = ~TRANS_COUNT(0);
      for (uint32_t back = 1; back <= (ring ? 32 : 16); back++) {
        sum += rings[ring][(ring ? back - 1 : head - back) % 32];
      }
    }
    stop(0);
  }
  return 0;
}

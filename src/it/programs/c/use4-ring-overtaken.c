// Fault: the reader of a ring takes the count of bytes for that of samples, and runs ahead.
#include "board/analog.h"

static _Alignas(128) volatile uint16_t ring[64];
static volatile uint32_t sum;

int main(void) {
  prepare_adc();
  start(0, ring, &ADC_FIFO, 1000, SAMPLES | WRITE_RING(7u) | ADC_REQUEST);
  run_adc(true);
  for (uint32_t tail = 0; tail < 40;) {
    delay(4000);
    for (uint32_t head = WRITE_ADDR(0) - (uint32_t)ring; tail < head; tail++) {
      sum += ring[tail];  // expect USE-4
    }
  }
  return 0;
}

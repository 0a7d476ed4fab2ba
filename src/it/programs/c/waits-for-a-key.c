// Waits for a byte that nobody sends, with a capture armed that it would then start.
#include "board/analog.h"
#include "board/serial.h"

static uint32_t words[8], copies[8];

int main(void) {
  start(1, copies, words, LENGTH(words), COPY | UNPACED);
  await_idle(1);
  start_serial(false);
  prepare_adc();
  start(0, words, &ADC_FIFO, 16, SAMPLES | ADC_REQUEST);
  while (SERIAL_FLAGS & SERIAL_EMPTY && AL1_CTRL(0) & BUSY) {
  }
  run_adc(true);
  return 1;
}

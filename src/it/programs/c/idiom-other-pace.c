// Feeds an SPI by a timer, by a spare PWM slice, and by a burst that fits its FIFO.
#include "board/analog.h"
#include "board/spi.h"

static uint8_t message[32];

static void send(uint32_t count, uint32_t pace) {
  start(0, &SSPDR, message, count, INCR_READ | pace);
  await_idle(0);
  await_last_bit();
}

int main(void) {
  start_spi();
  start_pwm(7, 400);
  send(sizeof message, paced(400));
  send(sizeof message, PWM_WRAP(7));
  send(8, UNPACED);
  return 0;
}

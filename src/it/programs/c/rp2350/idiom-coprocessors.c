// Samples are scaled on the coprocessors and sent, with a pin of the upper bank and a lock.
#include <stdatomic.h>

#include "../board/board.h"

static double divide(double x, double y) {
  __asm__ volatile(
      "mcrr p4, #1, %Q0, %R0, c0; mcrr p4, #1, %Q1, %R1, c1;"
      "cdp p4, #8, c0, c0, c0, #1; mrrc p4, #7, %Q0, %R0, c0"
      : "+r"(x)
      : "r"(y));
  return x;
}

static bool drives(uint32_t pin) {
  uint32_t upper;
  GPIO_FUNCTION(pin) = 5;
  __asm__ volatile("mcr p0, #6, %1, c0, c4; mcrr p0, #4, %1, %2, c0; mrc p0, #0, %0, c0, c9"
                   : "=r"(upper)
                   : "r"(pin), "r"(1));
  return (upper & 0xFFFFu) == 1u << (pin - 32);
}

static volatile double level = 1;
static volatile float gain = 1.5f;
static atomic_int rounds;
static float samples[2], copy[2];

int main(void) {
  samples[0] = gain * gain;
  samples[1] = (float)divide(level, 3);
  start(0, copy, samples, 2, COPY | UNPACED);
  await_idle(0);
  atomic_fetch_add(&rounds, 2);
  return !(copy[0] == 2.25f && copy[1] == 1.0f / 3 && drives(40) && rounds == 2);
}

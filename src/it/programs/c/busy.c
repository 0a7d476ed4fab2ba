// A benchmark that never ends or sleeps: it computes while each copy runs, and counts the rounds.
#include "board/board.h"

static uint32_t source[64], target[64], scratch[64];
volatile uint32_t rounds;

int main(void) {
  for (;; rounds++) {
    uint32_t first = rounds;
    fill(source, LENGTH(source), first);
    start(0, target, source, LENGTH(source), COPY | UNPACED);
    for (uint32_t i = 0; i < LENGTH(scratch); i++) scratch[i] = 31 * scratch[i] + (first ^ i);
    keep(scratch);
    await_idle(0);
    if (!holds(target, LENGTH(target), first)) return 1;
  }
}

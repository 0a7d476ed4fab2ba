// SysTick and PendSV switch between two threads, while the DMA works on the stack of one.
#include "board/threads.h"

// The worker's stack lies above the copier's, so a switch looks like a return from the copier.
static _Alignas(8) uint32_t stacks[2][STACK];
static volatile uint32_t rounds;

static void copier(void) {
  uint32_t source[32], target[32];
  fill(source, LENGTH(source), 1);
  start_systick(2000);
  start(0, target, source, LENGTH(source), COPY | paced(500));
  await_idle(0);
  finish(rounds > 0 && holds(target, LENGTH(target), 1));
}

static void worker(void) {
  for (;; rounds++) {
    uint32_t scratch[16];
    fill(scratch, LENGTH(scratch), rounds);
  }
}

int main(void) {
  run_threads(copier, stacks[0], worker, stacks[1]);
  return 1;
}

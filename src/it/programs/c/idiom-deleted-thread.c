// The stack of a deleted thread becomes a buffer, which the DMA fills across the old frames.
#include "board/threads.h"

static _Alignas(8) uint32_t supervisor_stack[STACK];
static uint32_t seven = 7, *sleeper_stack;

OWN_FRAME static void yield(void) {
  uint32_t scratch[32];
  fill(scratch, LENGTH(scratch), 1);
  ICSR = PENDSVSET;
  keep(scratch);
}

static void sleeper(void) {
  yield();
  finish(false);
}

static void supervisor(void) {
  uint32_t was = (uint32_t)sleeper_stack;
  free(sleeper_stack);
  uint32_t *block = malloc(4 * STACK);
  start(0, &block[STACK - 20], &seven, 20, WORDS | INCR_WRITE | UNPACED);
  await_idle(0);
  finish((uint32_t)block == was && block[STACK - 1] == seven);
}

int main(void) {
  sleeper_stack = malloc(4 * STACK);
  run_threads(sleeper, sleeper_stack, supervisor, supervisor_stack);
  return 1;
}

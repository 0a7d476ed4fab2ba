// Fault: a thread is deleted, and its stack freed, while the DMA is still writing to that.
#include "board/threads.h"

static _Alignas(8) uint32_t supervisor_stack[STACK];
static uint32_t source[32], *receiver_stack;

static void receiver(void) {
  uint32_t target[LENGTH(source)];
  start(0, target, source, LENGTH(source), COPY | paced(500));  // expect USE-5
  ICSR = PENDSVSET;
  await_idle(0);
  finish(false);
}

static void supervisor(void) {
  free(receiver_stack);
  await_idle(0);
  finish(true);
}

int main(void) {
  receiver_stack = malloc(4 * STACK);
  run_threads(receiver, receiver_stack, supervisor, supervisor_stack);
  return 1;
}

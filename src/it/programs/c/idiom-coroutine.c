// A coroutine jumps back to main while the DMA works on its stack, and is resumed after the end.
#include <setjmp.h>

#include "board/board.h"

// The stack ends so near to the first that distance cannot tell the two apart.
#define STACK 220000

static jmp_buf in_main, in_coroutine;

static void coroutine(void) {
  uint32_t source[32], target[32];
  fill(source, LENGTH(source), 1);
  start(0, target, source, LENGTH(source), COPY | paced(100));
  if (setjmp(in_coroutine) == 0) longjmp(in_main, 1);
  finish(holds(target, LENGTH(target), 1));
}

OWN_FRAME static void enter(char *top) {
  __asm__ volatile("mov sp, %0\n blx %1" : : "r"(top), "r"(coroutine) : "memory");
}

int main(void) {
  if (setjmp(in_main) == 0) enter((char *)malloc(STACK) + STACK);
  await_idle(0);
  longjmp(in_coroutine, 1);
}

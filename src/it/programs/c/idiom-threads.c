// SysTick and PendSV switch between two threads, while the DMA works on the stack of one.
#include "board/board.h"

#define ICSR REGISTER(0xE000ED04u)
#define PENDSVSET (1u << 28)
#define STACK 256u

// The worker's stack lies above the copier's, so a switch looks like a return from the copier.
static _Alignas(8) uint32_t stacks[2][STACK];
static uint32_t *parked;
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

void on_systick(void) { ICSR = PENDSVSET; }

__attribute__((used)) OWN_FRAME static uint32_t *swap(uint32_t *running) {
  uint32_t *next = parked;
  parked = running;
  return next;
}

// Parks r4 to r11 below the registers that the exception has stacked.
__attribute__((naked)) void on_pendsv(void) {
  __asm__(
      ".syntax unified\n"
      "mrs r0, psp\n subs r0, #32\n stmia r0!, {r4-r7}\n"
      "mov r4, r8\n mov r5, r9\n mov r6, r10\n mov r7, r11\n stmia r0!, {r4-r7}\n"
      "subs r0, #32\n mov r4, lr\n bl swap\n mov lr, r4\n"
      "adds r0, #16\n ldmia r0!, {r4-r7}\n mov r8, r4\n mov r9, r5\n mov r10, r6\n mov r11, r7\n"
      "msr psp, r0\n subs r0, #32\n ldmia r0!, {r4-r7}\n bx lr");
}

int main(void) {
  parked = &stacks[1][STACK - 16];
  parked[14] = (uint32_t)worker & ~1u;
  parked[15] = 1u << 24;  // The Thumb bit.
  __asm__ volatile("msr psp, %0\n msr control, %1\n isb\n blx %2"
                   :
                   : "r"(&stacks[0][STACK]), "r"(2), "r"(copier)
                   : "memory");
  return 1;
}

// Two threads, between which PendSV switches on each SysTick.
#ifndef THREADS_H
#define THREADS_H

#include "board.h"

#define ICSR REGISTER(0xE000ED04u)
#define PENDSVSET (1u << 28)
#define STACK 256u

static uint32_t *parked;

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

// Each stack has STACK words. The second thread waits for the first switch.
static inline void run_threads(void (*first)(void), uint32_t *first_stack, void (*second)(void),
                               uint32_t *second_stack) {
  parked = &second_stack[STACK - 16];
  parked[14] = (uint32_t)second & ~1u;
  parked[15] = 1u << 24;  // The Thumb bit.
  __asm__ volatile("msr psp, %0\n msr control, %1\n isb\n blx %2"
                   :
                   : "r"(&first_stack[STACK]), "r"(2), "r"(first)
                   : "memory");
}

#endif

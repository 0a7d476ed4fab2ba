// Faults again in the HardFault handler, which locks the core up.
#include "board/board.h"

void on_hard_fault(void) { __asm__ volatile("udf 1"); }

int main(void) {
  __asm__ volatile("udf 0");
  return 0;
}

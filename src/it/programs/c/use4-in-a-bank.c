// Fault: a buffer in the view of SRAM that is not striped is read before the wait.
#include "board/board.h"

static uint32_t source[64];

int main(void) {
  volatile uint32_t *target = (uint32_t *)0x2102C000u;
  start(0, target, source, LENGTH(source), COPY | paced(50));  // expect USE-4
  uint32_t last = target[LENGTH(source) - 1];                  // expect USE-4
  await_idle(0);
  return (int)last;
}

// Fault: an allocation fails unnoticed, and its null pointer becomes the source.
#include "board/board.h"

static uint32_t target[16];

int main(void) {
  uint32_t *source = malloc(1024 * 1024);
  start(0, target, source, LENGTH(target), COPY | UNPACED);  // expect USE-8
  await_idle(0);
  return 0;
}

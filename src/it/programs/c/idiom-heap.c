// Copies between blocks from malloc, calloc and realloc, and frees them after the wait.
#include "board/board.h"

int main(void) {
  for (uint32_t count = 48; count >= 16; count -= 16) {
    uint32_t *source = malloc(sizeof *source);
    uint32_t *target = calloc(count, sizeof *target);
    source = realloc(source, count * sizeof *source);
    if (!source || !target) return 1;
    fill(source, count, count);
    start(0, target, source, count, COPY | paced(50));
    await_idle(0);
    if (!holds(target, count, count)) return 1;
    free(source);
    free(target);
  }
  return 0;
}

// Fault: a copy runs past a block of a malloc that is not newlib's, as picolibc's is not. The
// program has FreeRTOS's heap as well.
#include "board/board.h"

static const uint32_t source[20];

OWN_FRAME static void *take(size_t bytes) {
  static uint32_t arena[64];
  static size_t used;
  used += bytes;
  return (char *)arena + used - bytes;
}

OWN_FRAME void *malloc(size_t bytes) { return take(bytes); }
OWN_FRAME void free(void *block) { keep(block); }
OWN_FRAME void *pvPortMalloc(size_t bytes) { return take(bytes); }
OWN_FRAME void vPortFree(void *block) { keep(block); }

int main(void) {
  vPortFree(pvPortMalloc(32));
  uint32_t *block = malloc(16 * sizeof *block);
  start(0, block, source, LENGTH(source), COPY | UNPACED);  // expect USE-1
  await_idle(0);
  free(block);
  return 0;
}

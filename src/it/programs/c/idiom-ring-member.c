// Enters an aligned ring halfway. The ring is only a part of its static.
#include "board/board.h"

static uint32_t source[8];
static struct {
  uint32_t head;
  _Alignas(32) uint32_t slots[8];
} queue = {.head = 5};

int main(void) {
  fill(source, LENGTH(source), 1);
  start(0, &queue.slots[queue.head], source, LENGTH(source), COPY | WRITE_RING(5) | UNPACED);
  await_idle(0);
  return !holds(queue.slots, queue.head, 4);
}

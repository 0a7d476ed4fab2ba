// Fault: the DMA runs out of one field of a struct into the next.
#include "board/board.h"

static uint32_t source[16];

static struct {
  uint32_t state;
  uint32_t received[8];
  uint32_t length;
  uint32_t to_send[32];
} port;

int main(void) {
  start(0, port.received, source, LENGTH(source), COPY | UNPACED);  // expect USE-1
  await_idle(0);
  return 0;
}

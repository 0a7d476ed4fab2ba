// The DMA ends just where the field after its array does. That may be meant, or be off by one.
#include "board/board.h"

static uint32_t source[16];

static struct {
  uint32_t kind;
  uint32_t payload[8];
  uint32_t checksum;
} packet;

int main(void) {
  start(0, packet.payload, source, 9, COPY | UNPACED);
  await_idle(0);
  return 0;
}

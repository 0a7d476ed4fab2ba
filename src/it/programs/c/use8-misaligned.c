// Fault: words are copied from an odd address, just after a packet's one-byte header.
#include "board/board.h"

static _Alignas(4) uint8_t packet[68];
static uint32_t payload[16];

int main(void) {
  start(0, payload, packet + 1, LENGTH(payload), COPY | UNPACED);  // expect USE-8
  await_idle(0);
  return 0;
}

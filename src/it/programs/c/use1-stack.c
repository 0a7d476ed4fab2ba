// Fault: the count is in bytes, so the DMA reads past a local array and out of its frame.
#include "board/board.h"

static uint32_t target[64];

OWN_FRAME static void send(void) {
  uint32_t message[16];
  fill(message, LENGTH(message), 1);
  start(0, target, message, sizeof message, COPY | UNPACED);  // expect USE-1
  await_idle(0);
}

int main(void) {
  uint32_t secret[64];  // Also keeps the overrun inside SRAM.
  fill(secret, LENGTH(secret), 1000);
  send();
  keep(secret);
  return 0;
}

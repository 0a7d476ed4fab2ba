// Fault: a function returns while the DMA is still writing to its local array.
#include "board/board.h"

static uint32_t source[64];

OWN_FRAME static void receive(void) {
  uint32_t reply[64];
  start(0, reply, source, LENGTH(reply), COPY | paced(100));  // expect USE-5
}

int main(void) {
  fill(source, LENGTH(source), 1);
  receive();
  // No call here: the DMA would overwrite its return address.
  while (AL1_CTRL(0) & BUSY) {
  }
  return 0;
}

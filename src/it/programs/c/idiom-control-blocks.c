// Gathers three arrays through control blocks, and awaits only the null trigger's flag.
#include "board/board.h"

static uint32_t head[4], body[24], tail[4], packet[32];

int main(void) {
  struct {
    uint32_t count;
    const uint32_t *from;
  } blocks[] = {{LENGTH(head), head}, {LENGTH(body), body}, {LENGTH(tail), tail}, {0, NULL}};
  fill(head, LENGTH(head), 1);
  fill(body, LENGTH(body), 5);
  fill(tail, LENGTH(tail), 29);
  WRITE_ADDR(0) = (uint32_t)packet;
  AL1_CTRL(0) = EN | COPY | CHAIN_TO(1u) | IRQ_QUIET | paced(50);
  start(1, &AL3_TRANS_COUNT(0), blocks, 2, COPY | WRITE_RING(3u) | UNPACED);
  await_flag(0);
  fill(body, LENGTH(body), 0);
  return !holds(packet, LENGTH(packet), 1);
}

// Fault: a function that calls no other counts bytes, and runs into the frame of its caller.
#include "board/board.h"

static uint32_t source[32];

OWN_FRAME static uint32_t fetch(void) {
  volatile uint32_t words[4];
  READ_ADDR(0) = (uint32_t)source;
  WRITE_ADDR(0) = (uint32_t)words;
  TRANS_COUNT(0) = sizeof words;
  CTRL_TRIG(0) = EN | COPY | UNPACED;  // expect USE-1
  while (AL1_CTRL(0) & BUSY) {
  }
  return words[0];
}

int main(void) {
  uint32_t room[32] = {0};
  keep(room);
  return (int)fetch();
}

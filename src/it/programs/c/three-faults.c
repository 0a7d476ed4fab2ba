// Two functions race on one transfer, and then a slower copy fails the program.
#include "board/board.h"

static uint32_t source[256], target[256];

OWN_FRAME static void draw(void) { source[255] = 1; }

OWN_FRAME static void stamp(void) { source[254] = 2; }

int main(void) {
  start(0, target, source, LENGTH(source), COPY | UNPACED);
  draw();
  stamp();
  await_idle(0);
  start(1, target, source, LENGTH(source), COPY | UNPACED);
  delay(2 * LENGTH(source) + 16);
  return (AL1_CTRL(1) & BUSY) != 0;
}

// Fault: a copy borrows the display's control channel, which is idle at that moment.
#include "board/scan-out.h"

static uint32_t frame[PIXELS], source[4], target[4];
static uint32_t *front = frame;

int main(void) {
  start_scan_out(&front);
  await_whole_frame();
  start(1, target, source, LENGTH(source), COPY | UNPACED);  // expect USE-12
  await_idle(1);
  delay(10000);
  return 0;
}

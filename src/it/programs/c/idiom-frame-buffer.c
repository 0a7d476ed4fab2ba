// Draws into a frame buffer while a control channel has it sent again and again.
#include "board/scan-out.h"

static uint32_t frame[PIXELS];
static uint32_t *front = frame;

int main(void) {
  start_scan_out(&front);
  for (uint32_t picture = 1; picture <= 8; picture++) {
    fill(frame, PIXELS, 100 * picture);
    delay(1300);
  }
  await_whole_frame();
  stop_scan_out();
  return !holds(screen, PIXELS, 800);
}

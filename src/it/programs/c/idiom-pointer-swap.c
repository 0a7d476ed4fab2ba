// Flips two frame buffers by storing to the pointer that a running control channel reads.
#include "board/scan-out.h"

static uint32_t even[PIXELS], odd[PIXELS];
static uint32_t *volatile front = even;

int main(void) {
  start_scan_out(&front);
  for (uint32_t picture = 1; picture <= 4; picture++) {
    uint32_t *back = picture % 2 ? odd : even;
    fill(back, PIXELS, 100 * picture);
    barrier();
    front = back;
    await_whole_frame();
  }
  stop_scan_out();
  return !holds(screen, PIXELS, 400);
}

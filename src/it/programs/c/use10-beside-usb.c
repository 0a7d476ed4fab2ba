// Fault: nothing starts the pacing timer. No key at the USB port could end the wait.
#include "board/usb.h"

static uint32_t source[8], copy[8];

int main(void) {
  plug_in();
  start(0, copy, source, LENGTH(source), COPY | TREQ(59u));  // expect USE-10
  await_idle(0);
  return 0;
}

// Makes the USB controller a host.
#include "board/usb.h"

int main(void) {
  release(1u << 24);
  MAIN_CTRL = 3;
  return 0;
}

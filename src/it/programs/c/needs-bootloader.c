// Asks the boot ROM for its USB bootloader.
#include "board/rom.h"

int main(void) {
  in_rom('U', 'B')(0, 0, 0, 0);
  return 0;
}

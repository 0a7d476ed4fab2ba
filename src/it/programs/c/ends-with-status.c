// Exits as newlib does: with its status only if the host's file of features offers that.
#include "board/board.h"

#define SYS_OPEN 1u
#define SYS_READ 6u
#define SYS_SEEK 0x0Au
#define SYS_FLEN 0x0Cu
#define SYS_EXIT_EXTENDED 0x20u

int main(void) {
  static const char name[] = ":semihosting-features";
  uint8_t features = 0;
  uint32_t file = semihost(SYS_OPEN, (uint32_t[]){(uint32_t)name, 0, sizeof name - 1});
  if (semihost(SYS_FLEN, &file) != 5) return 0;
  semihost(SYS_SEEK, (uint32_t[]){file, 4});
  semihost(SYS_READ, (uint32_t[]){file, (uint32_t)&features, 1});
  if (features & 1) semihost(SYS_EXIT_EXTENDED, (uint32_t[]){0x20026, 7});
  return 0;
}

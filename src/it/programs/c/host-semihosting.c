// Prints three lines through semihosting: as a string, by character, and to a file handle.
#include "board/board.h"

#define SYS_OPEN 1u
#define SYS_WRITEC 3u
#define SYS_WRITE0 4u
#define SYS_WRITE 5u
#define FOR_WRITING 4u

int main(void) {
  static const char line[] = "to a handle\n";
  semihost(SYS_WRITE0, "as a string\n");
  for (const char *c = "by character\n"; *c; c++) semihost(SYS_WRITEC, c);
  uint32_t console = semihost(SYS_OPEN, (uint32_t[]){(uint32_t) ":tt", FOR_WRITING, 3});
  return semihost(SYS_WRITE, (uint32_t[]){console, (uint32_t)line, sizeof line - 1}) != 0;
}

// Logs as defmt-semihosting does, to a handle of its own, in the middle of a line of text.
#include "board/board.h"

#define SYS_OPEN 1u
#define SYS_WRITE 5u
#define FOR_WRITING 4u

__asm__(".global _defmt_version_\n _defmt_version_ = 0");

static uint32_t open_stdout(void) {
  return semihost(SYS_OPEN, (uint32_t[]){(uint32_t) ":tt", FOR_WRITING, 3});
}

static void put(uint32_t handle, const char *bytes, uint32_t count) {
  semihost(SYS_WRITE, (uint32_t[]){handle, (uint32_t)bytes, count});
}

int main(void) {
  uint32_t log = open_stdout();
  put(open_stdout(), "plain ", 6);
  put(log, "", 1);
  put(log, "frames\n", 7);
  put(open_stdout(), "text\n", 5);
  return 0;
}

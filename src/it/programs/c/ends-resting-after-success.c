// Succeeds into an _exit that only loops, as that of libnosys does.
#include <unistd.h>

#include "board/board.h"

OWN_FRAME void _exit(int status) {
  (void)status;
  for (;;) {
  }
}

int main(void) { _exit(0); }

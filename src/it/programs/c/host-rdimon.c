// Prints through newlib's rdimon, to standard error in the middle of a line of standard output.
#include <stdio.h>

#include "board/board.h"

void initialise_monitor_handles(void);

int main(void) {
  initialise_monitor_handles();
  printf("to standard ");
  fflush(stdout);
  fprintf(stderr, "to standard error\n");
  printf("output, %d\n", 42);
  return 0;
}

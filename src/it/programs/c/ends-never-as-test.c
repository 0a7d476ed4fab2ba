// Bears the mark of defmt-test, so it must end, and does not.
#include "board/board.h"

const uint32_t DEFMT_TEST_COUNT = 1;

int main(void) {
  for (;;) keep(&DEFMT_TEST_COUNT);
}

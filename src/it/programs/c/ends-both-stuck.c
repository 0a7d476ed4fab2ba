// Each core waits for a word from the other.
#include "board/cores.h"

static void second_core(void) { post(fetch()); }

int main(void) {
  launch(second_core);
  post(fetch());
  return 0;
}

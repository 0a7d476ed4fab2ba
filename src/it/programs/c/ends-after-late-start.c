// Sleeps for twenty seconds, and then copies once a second.
#include "board/board.h"

static uint32_t words[8], copies[8];

static void sleep_us(uint32_t span) {
  for (uint32_t since = TIMERAWL; TIMERAWL - since < span;) {
  }
}

int main(void) {
  for (sleep_us(20000000);; sleep_us(1100000)) {
    start(0, copies, words, LENGTH(words), COPY | UNPACED);
    await_idle(0);
  }
}

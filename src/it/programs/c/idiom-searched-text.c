// Searches a buffer for a word as it fills, with the C library and by hand.
#include <string.h>

#include "board/serial.h"

static char reply[64];

static bool has(const volatile char *text, const char *word) {
  for (; *text; text++) {
    uint32_t i = 0;
    while (word[i] && text[i] == word[i]) i++;
    if (!word[i]) return true;
  }
  return false;
}

int main(void) {
  static const char answer[] = "busy, Okay, then OK, and at last READY, and then more";
  start_serial(true);
  start(0, reply, &SERIAL_DATA, sizeof reply - 1, INCR_WRITE | SERIAL_RX);
  start(1, &SERIAL_DATA, answer, sizeof answer - 1, INCR_READ | SERIAL_TX);
  while (!has(reply, "OK")) delay(3000);
  while (!strstr(reply, "READY")) barrier();
  while (!memchr(reply, 'm', sizeof reply)) barrier();
  return 0;
}

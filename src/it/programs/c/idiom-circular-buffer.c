// Restarts a circular buffer in its main loop, and reads on from where it had got to.
#include "board/serial.h"

static volatile char ring[20];

static void listen(void) { start(0, ring, &SERIAL_DATA, sizeof ring, INCR_WRITE | SERIAL_RX); }

int main(void) {
  static const char message[] = "abcdefg";
  uint32_t taken = 0;
  start_serial(true);
  listen();
  for (int round = 0; round < 12; round++) {
    start(1, &SERIAL_DATA, message, 7, INCR_READ | SERIAL_TX);
    delay(12000);
    if (!(AL1_CTRL(0) & BUSY)) listen();
    delay(100);
    uint32_t head = (sizeof ring - TRANS_COUNT(0)) % sizeof ring;
    for (; taken % sizeof ring != head; taken++) {
      if (ring[taken % sizeof ring] != message[taken % 7]) return 1;
    }
  }
  return taken != 12 * 7;
}

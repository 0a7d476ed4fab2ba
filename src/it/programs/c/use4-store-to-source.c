// Fault: the last word of a message is changed while the message is being sent.
#include "board/board.h"

static uint32_t message[64], sent[64];

int main(void) {
  fill(message, LENGTH(message), 1);
  start(0, sent, message, LENGTH(message), COPY | paced(100));  // expect USE-4
  message[LENGTH(message) - 1] = 0;                             // expect USE-4
  await_idle(0);
  print(holds(sent, LENGTH(sent), 1) ? "intact\n" : "torn\n");
  return 0;
}

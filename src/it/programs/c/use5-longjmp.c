// Fault: a longjmp leaves the frame that the DMA is still writing to.
#include <setjmp.h>

#include "board/board.h"

static jmp_buf recovery;
static uint32_t source[64];

OWN_FRAME static void receive(void) {
  struct {
    uint32_t words[LENGTH(source)];
    uint32_t room_for_later_calls[32];
  } reply;
  start(0, reply.words, source, LENGTH(source), COPY | paced(100));  // expect USE-5
  longjmp(recovery, 1);
}

OWN_FRAME static void request(void) {
  receive();
  print("never\n");
}

int main(void) {
  if (setjmp(recovery) == 0) request();
  await_idle(0);
  return 0;
}

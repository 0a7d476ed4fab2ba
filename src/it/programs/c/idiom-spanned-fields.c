// Transfers that mean to span fields, and locals that take turns in one place.
#include "board/board.h"

static uint32_t sink[64];

static struct {
  uint32_t magic[2];
  uint32_t kind;
  uint32_t header[2];
  uint32_t body[13];
  uint32_t rows[4][4];
  union {
    uint32_t half[2];
    struct {
      uint32_t tag;
      uint32_t few[2];
    } parts;
    uint32_t whole[8];
  } either;
  uint32_t checksum;
} packet;

static union {
  struct {
    uint32_t length;
    uint32_t first[1];
  } open_ended;
  uint32_t room[9];
} message;

OWN_FRAME static void exchange(void *words, uint32_t count) {
  start(0, sink, words, count, COPY | UNPACED);
  await_idle(0);
  start(0, words, sink, count, COPY | UNPACED);
  await_idle(0);
}

static inline void exchange_local(uint32_t first) {
  uint32_t words[16];
  fill(words, LENGTH(words), first);
  exchange(words, LENGTH(words));
}

int main(void) {
  exchange(&packet, sizeof packet / 4);
  exchange(&packet.kind, 9);
  exchange(packet.header, LENGTH(packet.header) + LENGTH(packet.body));
  exchange(packet.rows[1], 12);
  exchange(packet.either.half, 8);
  exchange(packet.either.parts.few, 7);
  exchange(message.open_ended.first, 8);
  for (uint32_t at = 0; at + 4 <= sizeof packet / 4; at += 4) {
    start(1, sink, (uint32_t *)&packet + at, 4, COPY | UNPACED);
    await_idle(1);
  }
  exchange_local(1);
  exchange_local(2);
  return 0;
}

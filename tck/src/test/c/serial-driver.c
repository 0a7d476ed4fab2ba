// A blocking driver of SPI1 or, with -DUART, of UART1, which polls for short buffers.
// PINS is the set of GPIOs that it gives to the port, and DMA_FROM the least length for the DMA.
// A read moves nothing while GIVES_UP_IF holds.
#include <dma_tck.h>

#include "../../../../src/it/programs/c/board/board.h"

#ifndef DMA_FROM
#define DMA_FROM 1
#endif
#ifndef PINS_LEFT
#define PINS_LEFT 0
#endif

#ifdef UART
#define PORT(offset) REGISTER(0x40038000u + (offset))
#define DATA PORT(0x00u)
#define IS_BUSY (PORT(0x18u) & 1u << 3)
#define HAS_WORD !(PORT(0x18u) & 1u << 4)
#define HAS_ROOM !(PORT(0x18u) & 1u << 5)
enum { BUS = DMA_TCK_UART1, FUNCTION = 2, TX_DREQ = 22 };
#else
#define PORT(offset) REGISTER(0x40040000u + (offset))
#define DATA PORT(0x08u)
#define IS_BUSY (PORT(0x0Cu) & 1u << 4)
#define HAS_WORD (PORT(0x0Cu) & 1u << 2)
#define HAS_ROOM (PORT(0x0Cu) & 1u << 1)
enum { BUS = DMA_TCK_SPI1, FUNCTION = 1, TX_DREQ = 18 };
#endif

static uint8_t spare;

static void select_pins(uint32_t function) {
  for (uint32_t pin = 0; pin < 30; pin++) {
    if ((uint32_t)PINS >> pin & 1) GPIO_FUNCTION(pin) = function;
  }
}

static void open(uint32_t driver, uint32_t bits_per_second) {
  (void)driver;
  (void)bits_per_second;
#ifndef PINS_PER_CALL
  select_pins(FUNCTION);
#endif
#ifdef UART
  PORT(0x24u) = 1;
  PORT(0x2Cu) = 0x70;
  PORT(0x48u) = 3;
  PORT(0x30u) = 0x301;
#else
  PORT(0x10u) = 2;
  PORT(0x00u) = 7;
  PORT(0x24u) = 3;
  PORT(0x04u) = 2;
#endif
}

static void move(const uint8_t *from, uint8_t *to, uint32_t count) {
  bool sends = from || BUS == DMA_TCK_SPI1;
  bool receives = to || BUS == DMA_TCK_SPI1;
  if (count >= DMA_FROM) {
    REGISTER(0x50000800u) = REGISTER(0x50000840u) = 0;  // Credits from before the CPU's turn.
    if (receives) {
      start(1, to ? to : &spare, &DATA, count, (to ? INCR_WRITE : 0) | TREQ(TX_DREQ + 1u));
    }
    if (sends) start(0, &DATA, from ? from : &spare, count, (from ? INCR_READ : 0) | TREQ(TX_DREQ));
    await_idle(receives ? 1 : 0);
    return;
  }
  for (uint32_t at = 0; at < count; at++) {
    while (sends && !HAS_ROOM) {
    }
    if (sends) DATA = from ? from[at] : 0;
    while (receives && !HAS_WORD) {
    }
    if (receives) *(to ? &to[at] : &spare) = (uint8_t)DATA;
  }
}

static uint32_t perform(const dma_tck_serial_request *in, dma_tck_serial_outcome *out) {
  (void)out;
#ifdef GIVES_UP_IF
  if (in->operation == DMA_TCK_SERIAL_READ && GIVES_UP_IF) {
    out->left = in->destination_length;
    return DMA_TCK_OK;
  }
#endif
#ifdef PINS_PER_CALL
  select_pins(FUNCTION);
#endif
  move(in->source_length ? in->source : NULL, in->destination_length ? in->destination : NULL,
       in->source_length | in->destination_length);
  while (in->operation == DMA_TCK_SERIAL_FLUSH && IS_BUSY) {
  }
#ifdef PINS_PER_CALL
  select_pins(31);
#endif
  return DMA_TCK_OK;
}

static const dma_tck_serial_driver port = {
    .name = "port",
    .bus = BUS,
    .calls = DMA_TCK_SERIAL_BLOCK,
#ifdef ONLY
    .operations = ONLY,
#endif
    .features = DMA_TCK_SERIAL_ONE_LENGTH,
};

static const dma_tck_serial_table serial = {.profile = DMA_TCK_SERIAL,
                                            .driver_count = 1,
                                            .drivers = &port,
                                            .open = open,
                                            .perform = perform,
                                            .pins_left_to_caller = PINS_LEFT};

DMA_TCK_ADAPTER("serial driver", NULL, &serial.profile);

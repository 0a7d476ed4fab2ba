// An adapter that is an ordinary program: src/it/c-hal, and an SPI driver that calls back.
#include <dma_tck.h>

#include "../../../../src/it/c-hal/adapter/tables.h"
#include "../../../../src/it/programs/c/board/board.h"

#define SPI(offset) REGISTER(SPI0 + (offset))
#define SPI_DATA SPI(0x08u)
#define SPI_STATUS SPI(0x0Cu)
#define SENDER 10u
#define RECEIVER 11u

static void (*volatile callback)(void);
static uint8_t spare;

void on_dma0(void) {
  DMA_INTS0 = DMA_INTS0;
  if (callback) callback();
}

static void spi_settle(void) {
  while (SPI_STATUS & 0x14u) (void)SPI_DATA;  // Busy, or not empty.
}

static void spi_exchange(const uint8_t *from, uint8_t *to, uint32_t count, void (*done)(void)) {
  spi_settle();
  callback = done;
  if (count == 0) {
    done();
    return;
  }
  start(RECEIVER, to ? to : &spare, &SPI_DATA, count, (to ? INCR_WRITE : 0) | TREQ(17u));
  start(SENDER, &SPI_DATA, from ? from : &spare, count, (from ? INCR_READ : 0) | TREQ(16u));
}

static void spi_abort(void) {
  callback = NULL;
  stop(SENDER);
  stop(RECEIVER);
  DMA_INTR = 1u << RECEIVER;
}

static void open(uint32_t driver, uint32_t bits_per_second) {
  (void)driver;
  for (uint32_t pin = 2; pin <= 4; pin++) GPIO_FUNCTION(pin) = 1;  // SCK, TX and RX.
  SPI(0x10u) = 2;
  SPI(0x00u) = (62500000u / bits_per_second - 1) % 256 << 8 | 7;
  SPI(0x24u) = 3;
  SPI(0x04u) = 2;
  DMA_INTE0 = 1u << RECEIVER;
  NVIC_ISER = 1u << 11;
}

static void wake(void) { dma_tck_serial_wake(); }

static uint32_t perform(const dma_tck_serial_request *in, dma_tck_serial_outcome *out) {
  (void)out;
  if (in->operation == DMA_TCK_SERIAL_FLUSH) {
    spi_settle();
    return DMA_TCK_OK;
  }
  spi_exchange(in->source_length ? in->source : NULL,
               in->destination_length ? in->destination : NULL,
               in->source_length | in->destination_length, wake);
  if (!dma_tck_serial_sleep()) spi_abort();
  return DMA_TCK_OK;
}

static const dma_tck_serial_driver spi = {
    .name = "spi",
    .bus = DMA_TCK_SPI0,
    .calls = DMA_TCK_SERIAL_CALL_BACK_OR_ABORT,
    .features = DMA_TCK_SERIAL_ONE_LENGTH,
};

static const dma_tck_serial_table serial = {.profile = DMA_TCK_SERIAL,
                                            .driver_count = 1,
                                            .drivers = &spi,
                                            .open = open,
                                            .perform = perform};

DMA_TCK_PROGRAM("program", &serial.profile, &buffer_table.profile, &slice_table.profile,
                &lease_table.profile, &transfer_table.profile, &process_table.profile,
                &stream_table.profile);

#ifdef STATIC_KIB
static uint8_t large[STATIC_KIB * 1024];
#endif

#ifdef HEAP_SECTION
extern uint8_t __end__[];
__asm__(
    ".pushsection .heap, \"aw\", %nobits\n.global __end__, __HeapLimit\n"
    "__end__: .space 220 * 1024\n__HeapLimit:\n.popsection");
#endif

// As under an RTOS: the kit is called on the process stack, and ticks run on the main one.
static _Alignas(8) uint32_t task_stack[64];
static volatile uint32_t ticks;

void on_systick(void) { ticks++; }

int main(void) {
  print("starting\n");
  release(RESET_SPI0);
#ifdef STATIC_KIB
  keep(large);
#endif
#ifdef HEAP_SECTION
  keep(__end__);
#endif
#ifdef BEFORE_SERVING
  BEFORE_SERVING;
#endif
  start_systick(5000);
  __asm__ volatile("msr psp, %0\n msr control, %1\n isb\n blx %2"
                   :
                   : "r"(&task_stack[LENGTH(task_stack)]), "r"(2), "r"(dma_tck_serve)
                   : "memory");
  return 1;
}

// Uses every public name that 0.2.0 added to the header, with its value, place and type. It is
// compiled but never run. If the header no longer compiles this, mend the header.
#include <dma_tck.h>

#define VALUE(name, value) _Static_assert((name) == (value), #name " has changed")
#define TYPE(value, type) \
  _Static_assert(__builtin_types_compatible_p(__typeof__(value), type), #value " has changed")
#define FIELD(owner, name, offset, type) \
  VALUE(offsetof(owner, name), offset);  \
  TYPE(((owner *)0)->name, type)

VALUE(DMA_TCK_CHECKED_WINDOWS, 4);
VALUE(DMA_TCK_OWN_CHANNELS, 8);
VALUE(DMA_TCK_NO_WAIT, 16);
VALUE(DMA_TCK_LATE_STOP, 32);
VALUE(DMA_TCK_MEMORY_TO_MEMORY, 1);
VALUE(DMA_TCK_MEMORY_TO_PERIPHERAL, 2);
VALUE(DMA_TCK_PERIPHERAL_TO_MEMORY, 4);
VALUE(DMA_TCK_IDLE_CHANNEL, 1);
VALUE(DMA_TCK_ALIGNMENT, 2);
VALUE(DMA_TCK_COUNT_ABOVE_ZERO, 4);
VALUE(DMA_TCK_UNKNOWN, 0xFFFFFFFFu);
VALUE(DMA_TCK_STREAM_COMPILER_FENCES, 1);
VALUE(DMA_TCK_STREAM_INSTRUCTION_FENCES, 2);
VALUE(DMA_TCK_STREAM_STALLS, 1);
VALUE(DMA_TCK_STREAM_PLAYS_FILLER, 2);
VALUE(DMA_TCK_SPI0, 0);
VALUE(DMA_TCK_SPI1, 1);
VALUE(DMA_TCK_UART0, 2);
VALUE(DMA_TCK_UART1, 3);
VALUE(DMA_TCK_SERIAL_BLOCK, 0);
VALUE(DMA_TCK_SERIAL_CALL_BACK, 1);
VALUE(DMA_TCK_SERIAL_CALL_BACK_OR_ABORT, 2);
VALUE(DMA_TCK_SERIAL_FUTURES, 3);
VALUE(DMA_TCK_SERIAL_WRITE, 1);
VALUE(DMA_TCK_SERIAL_READ, 2);
VALUE(DMA_TCK_SERIAL_TRANSFER, 4);
VALUE(DMA_TCK_SERIAL_TRANSFER_IN_PLACE, 8);
VALUE(DMA_TCK_SERIAL_FLUSH, 16);
VALUE(DMA_TCK_SERIAL_ERROR_REPORTS, 1);
VALUE(DMA_TCK_SERIAL_READS_FROM_NOW, 2);
VALUE(DMA_TCK_SERIAL_ONE_LENGTH, 4);
VALUE(DMA_TCK_SERIAL_SETS_RATE, 8);

FIELD(dma_tck_transfer_table, routes, 64, uint32_t);
FIELD(dma_tck_transfer_table, word_sizes, 68, uint32_t);
FIELD(dma_tck_transfer_table, channels, 72, uint32_t);
FIELD(dma_tck_transfer_table, least_words, 76, uint32_t);
FIELD(dma_tck_transfer_table, most_words, 80, uint32_t);
FIELD(dma_tck_transfer_table, caller_duties, 84, uint32_t);
FIELD(dma_tck_transfer_table, claim, 88, uint32_t (*)(uint32_t));
FIELD(dma_tck_transfer_table, release, 92, void (*)(uint32_t));
FIELD(dma_tck_transfer_table, progress, 96, dma_tck_transfer_call *);
FIELD(dma_tck_stream_table, fences, 56, uint32_t);
FIELD(dma_tck_stream_table, dma_irq_0, 60, void (*)(void));
FIELD(dma_tck_stream_table, dma_irq_1, 64, void (*)(void));
FIELD(dma_tck_stream_table, fifos_left_to_caller, 68, uint32_t);
FIELD(dma_tck_stream_table, routes, 72, uint32_t);
FIELD(dma_tck_stream_table, channels, 76, uint32_t);
FIELD(dma_tck_stream_table, least_words, 80, uint32_t);
FIELD(dma_tck_stream_table, most_words, 84, uint32_t);
FIELD(dma_tck_stream_table, endless, 88, uint32_t);
FIELD(dma_tck_stream_table, filler, 92, uint32_t);
FIELD(dma_tck_stream_table, start_ring, 96, dma_tck_stream_call *);
FIELD(dma_tck_stream_table, read_ring, 100, dma_tck_stream_call *);
FIELD(dma_tck_stream_table, stop_ring, 104, dma_tck_stream_call *);
FIELD(dma_tck_process_request, form, 36, uint32_t);
FIELD(dma_tck_process_request, start, 40, uint32_t);
FIELD(dma_tck_process_request, end, 44, uint32_t);
FIELD(dma_tck_process_request, bytes, 48, uint8_t *);
FIELD(dma_tck_process_request, count, 52, uint32_t);
FIELD(dma_tck_process_table, copy_to, 56, dma_tck_process_call *);
FIELD(dma_tck_process_table, copy_from, 60, dma_tck_process_call *);
FIELD(dma_tck_serial_driver, name, 0, const char *);
FIELD(dma_tck_serial_driver, bus, 4, uint32_t);
FIELD(dma_tck_serial_driver, calls, 8, uint32_t);
FIELD(dma_tck_serial_driver, operations, 12, uint32_t);
FIELD(dma_tck_serial_driver, features, 16, uint32_t);
FIELD(dma_tck_serial_request, driver, 0, uint32_t);
FIELD(dma_tck_serial_request, operation, 4, uint32_t);
FIELD(dma_tck_serial_request, source, 8, const uint8_t *);
FIELD(dma_tck_serial_request, source_length, 12, uint32_t);
FIELD(dma_tck_serial_request, destination, 16, uint8_t *);
FIELD(dma_tck_serial_request, destination_length, 20, uint32_t);
FIELD(dma_tck_serial_outcome, left, 0, uint32_t);
FIELD(dma_tck_serial_table, driver_count, 8, uint32_t);
FIELD(dma_tck_serial_table, drivers, 12, const dma_tck_serial_driver *);
FIELD(dma_tck_serial_table, open, 16, void (*)(uint32_t, uint32_t));
FIELD(dma_tck_serial_table, perform, 20,
      uint32_t (*)(const dma_tck_serial_request *, dma_tck_serial_outcome *));
FIELD(dma_tck_serial_table, dma_irq_0, 24, void (*)(void));
FIELD(dma_tck_serial_table, dma_irq_1, 28, void (*)(void));
TYPE(dma_tck_signal_failure, void(uint32_t));
TYPE(dma_tck_serial_wake, void(void));
TYPE(dma_tck_serial_sleep, bool(void));

static const dma_tck_serial_table serial = {.profile = DMA_TCK_SERIAL};
static const dma_tck_transfer_table transfer = {.profile = DMA_TCK_TRANSFER};

DMA_TCK_PROGRAM("names", &serial.profile, &transfer.profile);

int main(void) { dma_tck_serve(); }

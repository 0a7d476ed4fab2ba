// The `serial` profile: SPI, UART and I2C drivers on top of the DMA.
#ifndef DMA_TCK_SERIAL_H
#define DMA_TCK_SERIAL_H

#include "adapter.h"

#define DMA_TCK_SPI0 0
#define DMA_TCK_SPI1 1
#define DMA_TCK_UART0 2
#define DMA_TCK_UART1 3
#define DMA_TCK_I2C0 4
#define DMA_TCK_I2C1 5

// Where the kit's device is on an I2C bus. A transfer there is a write, and then a read.
#define DMA_TCK_I2C_ADDRESS 0x2A

// How a driver's calls end.
#define DMA_TCK_SERIAL_BLOCK 0
#define DMA_TCK_SERIAL_CALL_BACK 1
#define DMA_TCK_SERIAL_CALL_BACK_OR_ABORT 2
#define DMA_TCK_SERIAL_FUTURES 3

#define DMA_TCK_SERIAL_WRITE 1
#define DMA_TCK_SERIAL_READ 2
#define DMA_TCK_SERIAL_TRANSFER 4           // An SPI clocks the longer of the two buffers.
#define DMA_TCK_SERIAL_TRANSFER_IN_PLACE 8  // The source is the destination.
#define DMA_TCK_SERIAL_FLUSH 16

// A UART's read reports an overrun, a break, and a parity or framing error.
#define DMA_TCK_SERIAL_ERROR_REPORTS 1
// It takes only the words that come once it has started the DMA.
#define DMA_TCK_SERIAL_READS_FROM_NOW 2
// An SPI's transfer has one length for both buffers.
#define DMA_TCK_SERIAL_ONE_LENGTH 4
// It sets the rate asked for: a UART to 3%, an SPI to that or at least half.
#define DMA_TCK_SERIAL_SETS_RATE 8
// An SPI sends and takes the lowest bit of each word first.
#define DMA_TCK_SERIAL_LSB_FIRST 16
// An SPI's words and frames have 16 bits. Lengths count those words.
#define DMA_TCK_SERIAL_WORDS_OF_16_BITS 32
// Each call selects the SPI's device by itself, by setting this GPIO low.
#define DMA_TCK_SERIAL_SELECT(gpio) (((gpio) + 1u) << 8)
// A call gives up by itself after so many milliseconds, of 1 to 10,000.
#define DMA_TCK_SERIAL_TIMEOUT_MS(ms) ((uint32_t)(ms) << 16)

typedef struct {
  const char *name;
  uint32_t bus;
  uint32_t calls;
  uint32_t operations;  // A sum, or 0 for those of the five above that the bus has.
  uint32_t features;    // A sum.
} dma_tck_serial_driver;
DMA_TCK_SIZE_(dma_tck_serial_driver, 20);

typedef struct {
  uint32_t driver;  // Its index in the table.
  uint32_t operation;
  const uint8_t *source;
  uint32_t source_length;  // Either length may be 0.
  uint8_t *destination;
  uint32_t destination_length;
} dma_tck_serial_request;
DMA_TCK_SIZE_(dma_tck_serial_request, 24);

typedef struct {
  uint32_t left;  // The words that a UART's short read or write has not moved.
} dma_tck_serial_outcome;

typedef struct {
  dma_tck_profile profile;  // DMA_TCK_SERIAL
  uint32_t driver_count;
  const dma_tck_serial_driver *drivers;
  void (*open)(uint32_t driver, uint32_t bits_per_second);  // Once in a scenario.
  // Returns when the call has ended: DMA_TCK_REFUSED if the driver reports an error.
  uint32_t (*perform)(const dma_tck_serial_request *request, dma_tck_serial_outcome *outcome);
  // As for streams. A driver that needs the port's own interrupt needs a DMA_TCK_PROGRAM.
  void (*dma_irq_0)(void);
  void (*dma_irq_1)(void);
  // 1 if the driver's caller gives the port its pins, and this adapter gives it none.
  uint32_t pins_left_to_caller;
} dma_tck_serial_table;
DMA_TCK_SIZE_(dma_tck_serial_table, 36);

#define DMA_TCK_SERIAL \
  { sizeof(dma_tck_serial_table), 7 }

// Call it from the driver's callback.
DMA_TCK_INLINE_ void dma_tck_serial_wake(void) { ((void (*)(void))DMA_TCK_HOST_(0x5C))(); }

// Takes interrupts until the wake. Returns false if the caller gives up: abort the call then.
DMA_TCK_INLINE_ bool dma_tck_serial_sleep(void) {
  return ((uint32_t(*)(void))DMA_TCK_HOST_(0x58))() != 0;
}

#endif

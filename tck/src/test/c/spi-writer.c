// A blocking SPI writer with 16-bit words, LSB first and its own chip select. Each macro is a
// defect.
#include <dma_tck.h>

#define REG(address) (*(volatile uint32_t *)(address))
#define SPI(offset) REG(0x4003C000 + (offset))
#define CHANNEL(offset) REG(0x50000000 + (offset))
#define FUNCSEL(gpio) REG(0x40014004 + 8 * (gpio))
#define GPIO_SET REG(0xD0000014)
#define GPIO_CLEAR REG(0xD0000018)

enum { SELECT = 5, LONGEST = 1030, SPI_BUSY = 1 << 4, CHANNEL_BUSY = 1 << 24 };

static uint16_t frames[LONGEST];

static void open_port(uint32_t driver, uint32_t bits_per_second) {
  (void)driver;
  (void)bits_per_second;
  REG(0x4000F000) = 1 << 2 | 1 << 5 | 1 << 8 | 1 << 16;  // The DMA, the pins and SPI0 leave reset.
  SPI(0x10) = 8;
  SPI(0x00) = 15;
  SPI(0x24) = 2;
  SPI(0x04) = 2;
  GPIO_SET = 1 << SELECT;
  REG(0xD0000024) = 1 << SELECT;
  FUNCSEL(2) = FUNCSEL(3) = 1;
  FUNCSEL(SELECT) = 5;
}

static uint16_t reversed(uint32_t word) {
#ifndef SENDS_MSB_FIRST
  word = (word & 0x5555) << 1 | (word >> 1 & 0x5555);
  word = (word & 0x3333) << 2 | (word >> 2 & 0x3333);
  word = (word & 0x0F0F) << 4 | (word >> 4 & 0x0F0F);
  word = word << 8 | word >> 8;
#endif
  return word;
}

static uint32_t perform(const dma_tck_serial_request *request, dma_tck_serial_outcome *outcome) {
  (void)outcome;
  if (request->source_length == 0) {
    return DMA_TCK_OK;
  }
  const volatile uint16_t *words = (const void *)request->source;
  for (uint32_t index = 0; index < request->source_length; index++) {
    frames[index] = reversed(words[index]);
  }
  __asm__ volatile("" ::: "memory");
#ifndef NEVER_SELECTS
  GPIO_CLEAR = 1 << SELECT;
#endif
#ifdef STORES_THROUGH_NULL
  uint32_t *volatile statistics = NULL;
  *statistics = request->source_length;
#endif
  CHANNEL(0x0) = (uint32_t)frames;
  CHANNEL(0x4) = (uint32_t)&SPI(0x08);
  CHANNEL(0x8) = request->source_length;
  CHANNEL(0xC) = 16 << 15 | 1 << 4 | 1 << 2 | 1;
  while (CHANNEL(0x10) & CHANNEL_BUSY) {
  }
#ifdef DESELECTS_EARLY
  GPIO_SET = 1 << SELECT;
#endif
  while (SPI(0x0C) & SPI_BUSY) {
  }
  GPIO_SET = 1 << SELECT;
  return DMA_TCK_OK;
}

static const dma_tck_serial_driver driver = {
    .name = "writer",
    .bus = DMA_TCK_SPI0,
    .operations = DMA_TCK_SERIAL_WRITE,
    .features =
        DMA_TCK_SERIAL_LSB_FIRST | DMA_TCK_SERIAL_WORDS_OF_16_BITS | DMA_TCK_SERIAL_SELECT(SELECT),
};

static const dma_tck_serial_table serial = {
    .profile = DMA_TCK_SERIAL,
    .driver_count = 1,
    .drivers = &driver,
    .open = open_port,
    .perform = perform,
};

DMA_TCK_ADAPTER("spi writer", NULL, &serial.profile);

// The few RP2040 registers that this HAL uses.
#ifndef HAL_REGISTERS_H
#define HAL_REGISTERS_H

#include <stdint.h>

// A channel's second view of its registers, in which writing the count starts it.
struct channel_registers {
  uint32_t first_view_addresses[2];
  uint32_t trans_count;
  uint32_t ctrl_trig;
  uint32_t ctrl;
  uint32_t read_addr;
  uint32_t write_addr;
  uint32_t trans_count_trig;
  uint32_t other_views[8];
};

#define CHANNELS ((volatile struct channel_registers *)0x50000000u)
#define MULTI_CHAN_TRIGGER (*(volatile uint32_t *)0x50000430u)
#define CHAN_ABORT (*(volatile uint32_t *)0x50000444u)
#define CREDITS(channel) (*(volatile uint32_t *)(0x50000800u + 0x40u * (channel)))

#define CTRL_EN (1u << 0)
#define CTRL_DATA_SIZE_SHIFT 2
#define CTRL_INCR_READ (1u << 4)
#define CTRL_INCR_WRITE (1u << 5)
#define CTRL_CHAIN_TO_SHIFT 11
#define CTRL_CHAIN_TO_MASK (0xFu << CTRL_CHAIN_TO_SHIFT)
#define CTRL_TREQ_SEL_SHIFT 15
#define CTRL_BUSY (1u << 24)

// An SPI's status register follows its data register.
#define SPI_STATUS(data) ((data)[1])
#define SPI_RECEIVE_NOT_EMPTY (1u << 2)
#define SPI_BUSY (1u << 4)

#define RESET_CLEAR (*(volatile uint32_t *)0x4000F000u)
#define RESET_DONE (*(volatile uint32_t *)0x4000C008u)
#define RESET_DMA (1u << 2)

#endif

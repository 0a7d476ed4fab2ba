// Connects as a USB device, and waits for the host to reset the bus.
#include "board/board.h"

#define RESET_USB (1u << 24)
#define MAIN_CTRL REGISTER(0x50110040u)
#define SIE_CTRL REGISTER(0x5011004Cu)
#define SIE_STATUS REGISTER(0x50110050u)
#define USB_MUXING REGISTER(0x50110074u)
#define CLK_USB_CTRL REGISTER(0x40008054u)
#define PULLUP_EN (1u << 16)
#define BUS_RESET (1u << 19)

int main(void) {
  CLK_USB_CTRL = 1u << 11 | 1u << 5;  // Any clock lets the block leave reset.
  release(RESET_USB);
  USB_MUXING = 9;  // To the chip's own transceiver.
  MAIN_CTRL = 1;
  SIE_CTRL = PULLUP_EN;
  while (!(SIE_STATUS & BUS_RESET)) {
  }
  return 0;
}

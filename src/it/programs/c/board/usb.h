// The least that a USB serial port needs. It is served by its interrupt, and echoes what is typed.
#ifndef USB_H
#define USB_H

#include "board.h"

#define USB_RAM(offset) ((volatile uint8_t *)(0x50100000u + (offset)))
#define ENDPOINT(slot) REGISTER(0x50100000u + 4u * (slot))
#define BUFFER(slot) REGISTER(0x50100080u + 4u * (slot))
#define MAIN_CTRL REGISTER(0x50110040u)
#define SIE_CTRL REGISTER(0x5011004Cu)
#define SIE_STATUS REGISTER(0x50110050u)
#define BUFF_STATUS REGISTER(0x50110058u)
#define USB_INTE REGISTER(0x50110090u)

#define SETUP_REC (1u << 17)
#define SEND (1u << 15 | 1u << 10)
#define RECEIVE (1u << 10 | 64u)
#define DATA 0x180u

enum { CONTROL_IN, CONTROL_OUT, SERIAL_IN, SERIAL_OUT };

static volatile uint32_t keys;

static const uint8_t configuration[] = {
    9, 2, 41,   0, 2,  1,  0, 0x80, 50,  // One configuration, with two interfaces.
    9, 4, 0,    0, 0,  2,  2, 0,    0,   // A modem's control.
    9, 4, 1,    0, 2,  10, 0, 0,    0,   // Its data.
    7, 5, 0x81, 2, 64, 0,  0,            // To the host.
    7, 5, 0x01, 2, 64, 0,  0,            // From the host.
};

// Any descriptor is answered with the configuration.
static void answer_request(void) {
  uint32_t length = *USB_RAM(0) & 0x80 ? *USB_RAM(6) : 0;
  length = length < sizeof configuration ? length : sizeof configuration;
  for (uint32_t i = 0; i < length; i++) USB_RAM(0x100)[i] = configuration[i];
  BUFFER(CONTROL_OUT) = RECEIVE;
  BUFFER(CONTROL_IN) = SEND | length;
}

void on_usb(void) {
  uint32_t status = SIE_STATUS;
  uint32_t done = BUFF_STATUS;
  SIE_STATUS = status;
  BUFF_STATUS = done;
  if (status & SETUP_REC) answer_request();
  if (done & 1u << SERIAL_OUT) {
    keys++;
    BUFFER(SERIAL_IN) = SEND | (BUFFER(SERIAL_OUT) & 0x3FF);
  }
  if (done & 1u << SERIAL_IN) BUFFER(SERIAL_OUT) = RECEIVE;
}

static inline void plug_in(void) {
  release(1u << CHIP(24, 28));
  ENDPOINT(SERIAL_IN) = ENDPOINT(SERIAL_OUT) = 1u << 31 | 1u << 29 | 2u << 26 | DATA;
  BUFFER(SERIAL_OUT) = RECEIVE;
  USB_INTE = 1u << 16 | 1u << 12 | 1u << 4;  // A request, a reset of the bus, and a buffer.
  NVIC_ISER = 1u << USB_IRQ;
  MAIN_CTRL = 1;
  SIE_CTRL = 1u << 29 | 1u << 16;  // Each buffer of endpoint 0 interrupts, and the pull-up is on.
}

#endif

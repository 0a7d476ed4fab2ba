// Prints sixteen of the ring oscillator's random bits.
#include "board/board.h"

#define RANDOMBIT REGISTER(0x4006001Cu)

int main(void) {
  for (int i = 0; i < 16; i++) print(RANDOMBIT & 1 ? "1" : "0");
  print("\n");
  return 0;
}

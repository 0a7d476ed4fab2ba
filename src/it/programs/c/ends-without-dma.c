// Succeeds, and never starts the DMA.
#include "board/board.h"

int main(void) { return 0; }

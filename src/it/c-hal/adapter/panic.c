#include "hal/panic.h"

#include <dma_tck.h>

void hal_panic(const char *message, const char *file, unsigned line) {
  dma_tck_panic(message, file, line);
}

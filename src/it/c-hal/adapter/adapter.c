#include "adapter/tables.h"
#include "hal/dma.h"

DMA_TCK_ADAPTER("c-hal", dma_init, &transfer_table.profile);

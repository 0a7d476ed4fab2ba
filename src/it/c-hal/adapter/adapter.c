#include "adapter/tables.h"
#include "hal/dma.h"

DMA_TCK_ADAPTER("c-hal", dma_init, &buffer_table.profile, &slice_table.profile,
                &lease_table.profile, &transfer_table.profile, &process_table.profile,
                &stream_table.profile);

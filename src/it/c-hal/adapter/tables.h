#ifndef ADAPTER_TABLES_H
#define ADAPTER_TABLES_H

#include <dma_tck.h>

extern const dma_tck_buffer_table buffer_table;
extern const dma_tck_slice_table slice_table;
extern const dma_tck_lease_table lease_table;
extern const dma_tck_transfer_table transfer_table;
extern const dma_tck_process_table process_table;
extern const dma_tck_stream_table stream_table;

#endif

#ifndef ADAPTER_TABLES_H
#define ADAPTER_TABLES_H

#include <dma_tck.h>

extern const dma_tck_transfer_table transfer_table;

#endif

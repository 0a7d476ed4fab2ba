// The length is still reported after the process has died.
#include "adapter/tables.h"
#include "hal/share.h"

size_t __wrap_share_size(const struct share *share) { return share->size; }

DMA_TCK_ADAPTER("the length survives the process", NULL, &process_table.profile);

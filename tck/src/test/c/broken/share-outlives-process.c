// Writing asks the kernel whether the slot is occupied, and not by whom.
#include "adapter/tables.h"
#include "hal/share.h"

bool __wrap_share_write(struct share *share, share_visitor *visitor, uint32_t *result) {
  if (share->process == 0 || dma_tck_occupant(share->slot) == 0) {
    return false;
  }
  *result = visitor(&(struct view){.data = share->data, .size = share->size, .writable = true});
  return true;
}

DMA_TCK_ADAPTER("a share outlives its process", NULL, &process_table.profile);

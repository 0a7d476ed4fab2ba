/* The kit loads each segment at its run address and supplies the stack: no start-up code. */
MEMORY
{
  FLASH : ORIGIN = 0x10000000, LENGTH = 2M
  /* The rest of SRAM holds the kit's buffers and the stack. */
  STATICS : ORIGIN = 0x20000000, LENGTH = 64K
}

/* Roots the table and the probe, and through them all that the kit calls. */
EXTERN(dma_tck_adapter dma_tck_probe)
ENTRY(dma_tck_adapter)

SECTIONS
{
  .text : { *(.text .text.*) } > FLASH
  .rodata : ALIGN(4) { *(.rodata .rodata.*) } > FLASH
  .data : ALIGN(4) { *(.data .data.*) } > STATICS
  .bss (NOLOAD) : ALIGN(4) { *(.bss .bss.* .uninit .uninit.* COMMON) } > STATICS
  /DISCARD/ : { *(.ARM.exidx .ARM.exidx.* .ARM.extab .ARM.extab.*) }
}

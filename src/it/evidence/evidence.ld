/* The test loads each segment at its run address and calls one function: no start-up code. */
MEMORY
{
  FLASH : ORIGIN = 0x10000000, LENGTH = 2M
  STATICS : ORIGIN = 0x20000000, LENGTH = 64K
}

SECTIONS
{
  .text : { *(.text .text.*) } > FLASH
  .rodata : { *(.rodata .rodata.*) } > FLASH
  .data : { *(.data .data.*) } > STATICS
  .bss (NOLOAD) : { *(.bss .bss.* COMMON) } > STATICS
}

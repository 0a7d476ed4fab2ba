/* The first 256 bytes of flash are left for a boot2, which only a real board needs. An RP2350 has none. */
boot2_size = DEFINED(boot2_size) ? boot2_size : 0x100;

MEMORY
{
  FLASH : ORIGIN = 0x10000000 + boot2_size, LENGTH = 2M - boot2_size
  RAM : ORIGIN = 0x20000000, LENGTH = 264K
}

ENTRY(reset)

SECTIONS
{
  .text : { KEEP(*(.vectors)) KEEP(*(.image_def)) *(.text .text.*) } > FLASH
  .rodata : { *(.rodata .rodata.*) } > FLASH
  .ARM.exidx : { *(.ARM.exidx*) } > FLASH
  .data : ALIGN(4) {
    data_start = .;
    *(.data .data.* .in_ram)
    . = ALIGN(4);
    settings_start = .;
    KEEP(*(.settings))
    settings_end = .;
    data_end = .;
  } > RAM AT > FLASH
  .bss (NOLOAD) : ALIGN(4) {
    bss_start = .;
    *(.bss .bss.* COMMON)
    . = ALIGN(8);
    bss_end = .;
  } > RAM
}

data_image = LOADADDR(.data);
stack_top = ORIGIN(RAM) + LENGTH(RAM);
heap_start = bss_end;
heap_end = stack_top - 16K;

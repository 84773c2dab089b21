/* A Cortex-M4 with 256 KB each of flash and RAM. `--defsym` before this script sets other sizes. */
MEMORY {
  FLASH (rx) : ORIGIN = 0, LENGTH = DEFINED(flash_size) ? flash_size : 256K
  RAM (rw) : ORIGIN = DEFINED(ram_start) ? ram_start : 0x20000000,
             LENGTH = DEFINED(ram_size) ? ram_size : 256K
}

ENTRY(reset)

SECTIONS {
  .text : { KEEP(*(.vectors)) *(.text .text.* .rodata .rodata.*) . = ALIGN(8); } > FLASH
  .data : { data_start = .; *(.data .data.*) data_end = .; } > RAM AT > FLASH
  .bss : { bss_start = .; *(.bss .bss.* COMMON) . = ALIGN(8); end = .; } > RAM
  /* Nothing unwinds. */
  /DISCARD/ : { *(.ARM.exidx* .ARM.extab*) }
}

data_in_flash = LOADADDR(.data);
stack_top = ORIGIN(RAM) + LENGTH(RAM);
ASSERT(end + 64K <= stack_top, "less than 64 KB of RAM is left for the stack")

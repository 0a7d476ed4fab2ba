# Small programs that use the DMA as drivers do. EvidenceTest runs each on the model.
cmake_minimum_required(VERSION 3.20)

set(CMAKE_TOOLCHAIN_FILE "${CMAKE_CURRENT_LIST_DIR}/../../../tck/src/main/c/cortex-m0plus.cmake"
  CACHE FILEPATH "The toolchain file")
project(evidence C)

set(CMAKE_C_STANDARD 11)
set(CMAKE_C_EXTENSIONS OFF)
add_compile_options(-ffreestanding -Wall -Wextra -Werror -Wpedantic -Wconversion)

add_executable(evidence.elf control_blocks.c interrupt_restart.c sniffed_crc.c spi_loopback.c)
target_link_options(evidence.elf PRIVATE -nostdlib "-T${CMAKE_CURRENT_LIST_DIR}/evidence.ld")
set_target_properties(evidence.elf PROPERTIES LINK_DEPENDS "${CMAKE_CURRENT_LIST_DIR}/evidence.ld")

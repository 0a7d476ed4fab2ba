cmake_minimum_required(VERSION 3.20)

set(DMA_TCK_DIR "${CMAKE_CURRENT_LIST_DIR}/../../../tck/src/main/c"
  CACHE PATH "The folder that holds dma_tck.h")
set(CMAKE_TOOLCHAIN_FILE "${DMA_TCK_DIR}/cortex-m0plus.cmake" CACHE FILEPATH "The toolchain file")
project(c-hal C)

set(CMAKE_C_STANDARD 11)
set(CMAKE_C_EXTENSIONS OFF)
# Inlining the HAL into the adapter is what puts its compiler fences to the test.
set(CMAKE_INTERPROCEDURAL_OPTIMIZATION ON)
add_compile_options(-Wall -Wextra -Werror -Wpedantic -Wconversion)

add_library(hal OBJECT hal/buffer.c hal/dma.c hal/lease.c hal/share.c hal/slice.c hal/stream.c)
target_include_directories(hal PUBLIC .)

add_subdirectory("${DMA_TCK_DIR}" dma-tck)
add_executable(c-hal.elf adapter/adapter.c adapter/buffer.c adapter/lease.c adapter/panic.c
  adapter/process.c adapter/slice.c adapter/stream.c adapter/transfer.c)
target_link_libraries(c-hal.elf PRIVATE hal dma_tck)

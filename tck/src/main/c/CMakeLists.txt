# The library `dma_tck`: linking a program to it gives it the header and the linker script.
add_library(dma_tck INTERFACE)
target_include_directories(dma_tck INTERFACE "${CMAKE_CURRENT_LIST_DIR}")
target_link_options(dma_tck INTERFACE
  -nostartfiles LINKER:--gc-sections "-T${CMAKE_CURRENT_LIST_DIR}/dma-tck.ld")
set_property(TARGET dma_tck PROPERTY INTERFACE_LINK_DEPENDS "${CMAKE_CURRENT_LIST_DIR}/dma-tck.ld")

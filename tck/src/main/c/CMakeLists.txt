# For an ordinary program, which keeps its own start-up and linker script: only the header.
add_library(dma_tck_header INTERFACE)
target_include_directories(dma_tck_header INTERFACE "${CMAKE_CURRENT_LIST_DIR}")

# For an adapter with no start-up: the header and the kit's linker script.
add_library(dma_tck INTERFACE)
target_link_libraries(dma_tck INTERFACE dma_tck_header)
target_link_options(dma_tck INTERFACE
  -nostartfiles LINKER:--gc-sections "-T${CMAKE_CURRENT_LIST_DIR}/dma-tck.ld")
set_property(TARGET dma_tck PROPERTY INTERFACE_LINK_DEPENDS "${CMAKE_CURRENT_LIST_DIR}/dma-tck.ld")

# For an ordinary program, which keeps its own start-up and linker script: only the header.
add_library(dma_tck_header INTERFACE)
target_include_directories(dma_tck_header INTERFACE "${CMAKE_CURRENT_LIST_DIR}")

# For an adapter with no start-up: the header and the kit's linker script.
add_library(dma_tck INTERFACE)
target_link_libraries(dma_tck INTERFACE dma_tck_header)
target_link_options(dma_tck INTERFACE
  -nostartfiles LINKER:--gc-sections "-T${CMAKE_CURRENT_LIST_DIR}/dma-tck.ld")
set_property(TARGET dma_tck PROPERTY INTERFACE_LINK_DEPENDS "${CMAKE_CURRENT_LIST_DIR}/dma-tck.ld")

# The command that came with this header, in a release archive or a checkout, or else one on PATH.
find_program(DMA_TCK_COMMAND dma-tck NO_CMAKE_FIND_ROOT_PATH
  HINTS "${CMAKE_CURRENT_LIST_DIR}/../bin" "${CMAKE_CURRENT_LIST_DIR}/../../../../src/bin")

function(_dma_tck_add_test command target)
  if(NOT DMA_TCK_COMMAND)
    message(FATAL_ERROR "Found no dma-tck. Put it on your PATH, or set DMA_TCK_COMMAND.")
  endif()
  set(options ${ARGN})
  if(NOT options MATCHES "(^|;)--out[;=]")
    list(APPEND options --out "dma-tck-reports/${target}")
  endif()
  add_test(NAME "dma-tck.${command}.${target}"
    COMMAND "${DMA_TCK_COMMAND}" ${command} "$<TARGET_FILE:${target}>" ${options})
endfunction()

# Each adds a test for CTest. What follows the target goes to the command as options.
function(dma_tck_run target)
  _dma_tck_add_test(run ${target} ${ARGN})
endfunction()

function(dma_tck_certify target)
  _dma_tck_add_test(certify ${target} ${ARGN})
endfunction()

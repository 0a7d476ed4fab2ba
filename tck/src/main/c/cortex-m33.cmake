# As cortex-m0plus.cmake, for the RP2350.
set(DMA_TCK_CPU "-mcpu=cortex-m33 -mfloat-abi=softfp")
include("${CMAKE_CURRENT_LIST_DIR}/cortex-m0plus.cmake")

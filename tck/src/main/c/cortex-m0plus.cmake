# A toolchain file for the Arm GNU toolchain, for a project that has none of its own.
set(CMAKE_SYSTEM_NAME Generic)
set(CMAKE_SYSTEM_PROCESSOR arm)
set(CMAKE_C_COMPILER arm-none-eabi-gcc)
set(CMAKE_CXX_COMPILER arm-none-eabi-g++)
if(NOT DMA_TCK_CPU)
  set(DMA_TCK_CPU -mcpu=cortex-m0plus)
endif()
set(CMAKE_C_FLAGS_INIT "${DMA_TCK_CPU} -mthumb")
set(CMAKE_CXX_FLAGS_INIT "${CMAKE_C_FLAGS_INIT} -fno-exceptions")
set(CMAKE_ASM_FLAGS_INIT "${CMAKE_C_FLAGS_INIT}")
# CMake's test program cannot be linked without start-up code.
set(CMAKE_TRY_COMPILE_TARGET_TYPE STATIC_LIBRARY)

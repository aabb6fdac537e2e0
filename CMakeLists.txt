cmake_minimum_required(VERSION 3.25)
project(precessa VERSION 0.1.0 LANGUAGES C CXX
        DESCRIPTION "Spin precession of black-hole binaries, on Kokkos")

option(PRECESSA_BUILD_PROGRAM "Build the program, which needs HDF5" ${PROJECT_IS_TOP_LEVEL})
option(PRECESSA_BUILD_TESTS "Build the tests" OFF)
option(PRECESSA_BUILD_BENCH "Build the benchmarks" OFF)

list(APPEND CMAKE_MODULE_PATH ${PROJECT_SOURCE_DIR}/cmake)
include(Settings)
include(ObtainKokkos)

add_subdirectory(core)
add_subdirectory(kernels)
if(PRECESSA_BUILD_PROGRAM)
  add_subdirectory(drivers)
endif()
if(PRECESSA_BUILD_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
if(PRECESSA_BUILD_BENCH)
  add_subdirectory(bench)
endif()

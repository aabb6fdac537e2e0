# Each file in lanes/ is compiled once for each instruction set, and the choice is made at run time.
set(instruction_sets scalar)
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64" AND NOT Kokkos_ENABLE_CUDA
   AND NOT Kokkos_ENABLE_HIP AND NOT Kokkos_ENABLE_SYCL)
  precessa_find_headers(XSIMD_INCLUDE_DIR xsimd/xsimd.hpp libxsimd-dev)
  # The linker keeps the first copy of an inline function, so the oldest set must come first.
  list(APPEND instruction_sets avx2)
  if(NOT PRECESSA_SANITIZED)  # it shares its source with AVX2, and is slow to instrument
    list(APPEND instruction_sets avx512)
  endif()
endif()
set(avx2_flags -mavx2 -mfma)
# GCC 12 warns of the undefined registers in its own intrinsics.
set(avx512_flags -mavx512f -mfma $<$<CXX_COMPILER_ID:GNU>:-Wno-uninitialized -Wno-maybe-uninitialized>)
# GCC copies structs 16 bytes at a time, and a wider load from such a copy stalls.
include(CheckCXXCompilerFlag)
check_cxx_compiler_flag(-mmove-max=256 PRECESSA_HAS_MOVE_MAX)
if(PRECESSA_HAS_MOVE_MAX)
  list(APPEND avx2_flags -mmove-max=256 -mstore-max=256)
  list(APPEND avx512_flags -mmove-max=512 -mstore-max=512)
endif()
if(PRECESSA_SANITIZED)  # these take 15 times as long to compile for packs; the scalar code has them
  list(APPEND avx2_flags -fno-sanitize-address-use-after-scope
                         -fno-sanitize=null,alignment,pointer-overflow,object-size)
endif()

add_library(precessa_kernels STATIC simd/choice.cpp)
add_library(precessa::kernels ALIAS precessa_kernels)
target_include_directories(precessa_kernels PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}>)
target_link_libraries(precessa_kernels PUBLIC precessa::core)
set_target_properties(precessa_kernels PROPERTIES EXPORT_NAME kernels POSITION_INDEPENDENT_CODE ON)
precessa_compile_options(precessa_kernels)

file(GLOB lane_sources CONFIGURE_DEPENDS lanes/*.cpp)
foreach(set IN LISTS instruction_sets)
  string(TOUPPER ${set} SET)
  set(target precessa_lanes_${set})
  add_library(${target} OBJECT ${lane_sources})
  set_target_properties(${target} PROPERTIES POSITION_INDEPENDENT_CODE ON)
  target_include_directories(${target} PRIVATE .)
  target_link_libraries(${target} PRIVATE precessa::core)
  target_compile_definitions(${target} PRIVATE PRECESSA_COMPILING_${SET})
  precessa_compile_options(${target})
  if(NOT set STREQUAL scalar)
    target_include_directories(${target} SYSTEM PRIVATE ${XSIMD_INCLUDE_DIR})
    # xsimd 8 reads registers through pointers of other types.
    target_compile_options(${target} PRIVATE ${${set}_flags} -ffp-contract=fast -fno-strict-aliasing)
    target_compile_definitions(precessa_kernels PUBLIC PRECESSA_DETAIL_HAS_${SET})
  endif()
  target_sources(precessa_kernels PRIVATE $<TARGET_OBJECTS:${target}>)
endforeach()

# Sets `instruction_sets` to those that this build can compile, and SET_flags for each of them.
include(CheckCXXCompilerFlag)
include(CheckCXXSymbolExists)

function(precessa_vector_sets result)
  set(sets "")
  # The compiler is asked, because CMAKE_SYSTEM_PROCESSOR does not follow a Mac's -arch.
  check_cxx_symbol_exists(__x86_64__ cstddef PRECESSA_TARGET_IS_X86_64)
  if(PRECESSA_TARGET_IS_X86_64)
    # The linker keeps the first copy of an inline function, so the oldest set must come first.
    set(sets avx2)
    if(NOT PRECESSA_SANITIZED)  # it shares its source with AVX2, and is slow to instrument
      list(APPEND sets avx512)
    endif()
  else()
    check_cxx_symbol_exists(__aarch64__ cstddef PRECESSA_TARGET_IS_ARM64)
    if(PRECESSA_TARGET_IS_ARM64)
      set(sets neon)
    endif()
  endif()
  set(${result} ${sets} PARENT_SCOPE)
endfunction()

# Why the packs cannot be compiled, or nothing.
function(precessa_xsimd_problem result)
  set(config ${XSIMD_INCLUDE_DIR}/xsimd/config/xsimd_config.hpp)
  if(NOT EXISTS ${config})
    set(${result} "xsimd was not found" PARENT_SCOPE)
    return()
  endif()
  file(STRINGS ${config} lines REGEX "^#define XSIMD_VERSION_(MAJOR|MINOR|PATCH) ")
  string(REGEX MATCHALL "[0-9]+" version "${lines}")
  list(JOIN version . version)
  if(version VERSION_GREATER_EQUAL 8.1)
    set(${result} "" PARENT_SCOPE)
  else()
    set(${result} "The xsimd in ${XSIMD_INCLUDE_DIR} has version ${version}" PARENT_SCOPE)
  endif()
endfunction()

set(vector_sets "")
if(NOT Kokkos_ENABLE_CUDA AND NOT Kokkos_ENABLE_HIP AND NOT Kokkos_ENABLE_SYCL)
  precessa_vector_sets(vector_sets)
endif()
if(vector_sets)
  precessa_xsimd_problem(problem)
  if(problem)
    message(WARNING "${problem}, so THE KERNELS WILL BE SCALAR, and several times slower. Install "
                    "xsimd 8.1 or later (Debian: libxsimd-dev), or set XSIMD_INCLUDE_DIR to the "
                    "folder that holds its xsimd/xsimd.hpp.")
    set(vector_sets "")
  endif()
endif()
set(instruction_sets scalar ${vector_sets})

set(neon_flags "")  # every 64-bit ARM has it
set(avx2_flags -mavx2 -mfma)
# GCC 12 warns of the undefined registers in its own intrinsics.
set(avx512_flags -mavx512f -mfma $<$<CXX_COMPILER_ID:GNU>:-Wno-uninitialized -Wno-maybe-uninitialized>)
# GCC copies structs 16 bytes at a time, and a wider load from such a copy stalls.
check_cxx_compiler_flag(-mmove-max=256 PRECESSA_HAS_MOVE_MAX)
if(PRECESSA_HAS_MOVE_MAX)
  list(APPEND avx2_flags -mmove-max=256 -mstore-max=256)
  list(APPEND avx512_flags -mmove-max=512 -mstore-max=512)
endif()
# Interleaving a pack's two registers before they are allocated speeds the orbit's steps by a tenth.
if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND NOT PRECESSA_SANITIZED)
  list(APPEND avx2_flags -fschedule-insns -fsched-pressure)
endif()
if(PRECESSA_SANITIZED)  # these take 15 times as long to compile for packs; the scalar code has them
  list(APPEND avx2_flags -fno-sanitize-address-use-after-scope
                         -fno-sanitize=null,alignment,pointer-overflow,object-size)
endif()

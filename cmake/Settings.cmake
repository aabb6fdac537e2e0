# How our own targets are compiled. None of it reaches a project that embeds us.

if(PROJECT_IS_TOP_LEVEL)
  if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
  endif()
  set(CMAKE_CXX_EXTENSIONS OFF)
  set(CMAKE_POSITION_INDEPENDENT_CODE ON)
  set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
  find_program(PRECESSA_CCACHE ccache)
  if(PRECESSA_CCACHE AND NOT DEFINED CMAKE_CXX_COMPILER_LAUNCHER)
    set(CMAKE_CXX_COMPILER_LAUNCHER ${CMAKE_COMMAND} -E env CCACHE_BASEDIR=${PROJECT_SOURCE_DIR}
                                    ${PRECESSA_CCACHE})
  endif()
endif()

# icpx has fast-math on by default. This comes before any target, so that Kokkos gets it too.
if(CMAKE_CXX_COMPILER_ID STREQUAL IntelLLVM)
  add_compile_options(-fp-model=precise)
  add_link_options(-fp-model=precise)
endif()

# Recent clang blames us for a deprecated call inside the std::stable_sort of libstdc++ 12.
if(CMAKE_CXX_COMPILER_ID MATCHES "^(Clang|IntelLLVM)$")
  include(CheckCXXSourceCompiles)
  set(CMAKE_REQUIRED_FLAGS "-std=c++17 -Werror=deprecated-declarations")
  check_cxx_source_compiles([[
    #include <algorithm>
    int main() { int a[] = {1, 0}; std::stable_sort(a, a + 2); }]] PRECESSA_SORTS_QUIETLY)
  unset(CMAKE_REQUIRED_FLAGS)
  if(NOT PRECESSA_SORTS_QUIETLY)
    add_compile_options(-Wno-deprecated-declarations)
  endif()
endif()

# Never add -ffast-math: the formulas rely on NaN, infinity and the order of their operations.
function(precessa_compile_options target)
  target_compile_options(${target} PRIVATE
    $<$<CXX_COMPILER_ID:GNU,Clang,AppleClang,IntelLLVM>:-Wall -Wextra -fno-math-errno>
    # SYCL's pass for the device finds no use for objects that register themselves.
    $<$<CXX_COMPILER_ID:IntelLLVM>:-Wno-unused-const-variable>)
endfunction()

# Gives a file that includes the other arguments, so that their headers and what they share are
# compiled once. Their private names must differ, and `base` must be among the include folders.
function(precessa_make_unit result name base)
  set(lines "")
  foreach(source IN LISTS ARGN)
    file(RELATIVE_PATH source ${base} ${source})
    string(APPEND lines "#include \"${source}\"  // NOLINT(bugprone-suspicious-include)\n")
  endforeach()
  file(CONFIGURE OUTPUT ${name}_unit.cpp CONTENT "@lines@" @ONLY)
  set(${result} ${CMAKE_CURRENT_BINARY_DIR}/${name}_unit.cpp PARENT_SCOPE)
endfunction()

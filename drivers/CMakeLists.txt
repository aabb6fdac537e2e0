# Compiles the sources that match the patterns as one unit. `level` takes the place of a release
# build's -O3.
function(precessa_add_unit target unit level)
  file(GLOB sources CONFIGURE_DEPENDS ${ARGN})
  list(FILTER sources EXCLUDE REGEX "running/mpi.cpp$")  # the program's, so that Python needs no MPI
  precessa_make_unit(file ${unit} ${PROJECT_SOURCE_DIR}/drivers ${sources})
  target_sources(${target} PRIVATE ${file})
  if(CMAKE_CXX_FLAGS_RELEASE MATCHES -O3)
    set_source_files_properties(${file} PROPERTIES COMPILE_OPTIONS $<$<CONFIG:Release>:${level}>)
  endif()
endfunction()

# All but the two front ends. Only kernels, sums and the digits of numbers repay -O3.
add_library(precessa_drivers STATIC)
precessa_add_unit(precessa_drivers tables -O3 base/*.cpp statistics/*.cpp device/*.cpp)
precessa_add_unit(precessa_drivers files -O2 io/*.cpp io/files/*.cpp io/hdf5/*.cpp)
precessa_add_unit(precessa_drivers text -O3 io/text/*.cpp io/json/*.cpp)
precessa_add_unit(precessa_drivers importing -O2 schema/*.cpp importing/*.cpp importing/*/*.cpp)
precessa_add_unit(precessa_drivers commands -O2 commands/*.cpp commands/shared/*.cpp)
precessa_add_unit(precessa_drivers running -O2 running/*.cpp)
target_include_directories(precessa_drivers PUBLIC .)
target_include_directories(precessa_drivers SYSTEM PRIVATE ${FAST_FLOAT_INCLUDE_DIR} ${JSON_INCLUDE_DIR})
target_link_libraries(precessa_drivers PUBLIC fmt::fmt precessa::kernels
                      PRIVATE hdf5::hdf5 Iconv::Iconv Kokkos::kokkoskernels ZLIB::ZLIB)
if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 9)
  target_link_libraries(precessa_drivers PUBLIC stdc++fs)
endif()
precessa_compile_options(precessa_drivers)
# Under C++20, g++ 12 warns of an impossible overlap when a literal goes into a std::string.
if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION MATCHES "^12\\."
   AND CMAKE_CXX_STANDARD GREATER_EQUAL 20)
  target_compile_options(precessa_drivers PUBLIC -Wno-restrict)
endif()
set_source_files_properties(${CMAKE_CURRENT_BINARY_DIR}/tables_unit.cpp PROPERTIES
                            COMPILE_DEFINITIONS PRECESSA_VERSION="${PROJECT_VERSION}")
target_compile_definitions(precessa_drivers PRIVATE ZLIB_CONST PRECESSA_ALWAYS_COPIES=$<BOOL:${PRECESSA_SANITIZED}>)

# `precessa selftest` carries these reference tables with it.
set(tables "")
foreach(name precession_averaged orbit_averaged eccentric lvk_hybrid
             tilts_at_infinity_paper tilts_at_infinity_lvk pesummary_forward lalsuite_neutron_stars)
  set(reference ${PROJECT_SOURCE_DIR}/tests/reference/${name}.csv)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${reference})
  file(STRINGS ${reference} lines)
  list(JOIN lines "\",\n\"" lines)
  string(APPEND tables "{\"${name}\", {\"${lines}\"}},\n")
endforeach()
file(CONFIGURE OUTPUT references.inc CONTENT "@tables@" @ONLY)
target_include_directories(precessa_drivers PRIVATE ${CMAKE_CURRENT_BINARY_DIR})

add_subdirectory(cli)
if(PRECESSA_BUILD_PYTHON)
  add_subdirectory(python)
endif()

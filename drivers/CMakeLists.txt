# All but the two front ends. Each file is compiled alone, so its private names are its own.
file(GLOB_RECURSE sources CONFIGURE_DEPENDS io/*.cpp options/*.cpp columns/*.cpp importing/*.cpp
     statistics/*.cpp steps/*.cpp running/*.cpp)
list(FILTER sources EXCLUDE REGEX "running/mpi.cpp$")  # the program's, so that Python needs no MPI
add_library(precessa_drivers STATIC ${sources})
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
set_source_files_properties(running/runtime.cpp PROPERTIES
                            COMPILE_DEFINITIONS PRECESSA_VERSION="${PROJECT_VERSION}")
set_source_files_properties(steps/round_trip.cpp PROPERTIES
                            COMPILE_DEFINITIONS PRECESSA_ALWAYS_COPIES=$<BOOL:${PRECESSA_SANITIZED}>)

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
set_source_files_properties(running/self_test.cpp PROPERTIES
                            INCLUDE_DIRECTORIES ${CMAKE_CURRENT_BINARY_DIR})

add_subdirectory(cli)
if(PRECESSA_BUILD_PYTHON)
  add_subdirectory(python)
endif()

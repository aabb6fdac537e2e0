file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(precessa_pipeline STATIC ${sources})
target_link_libraries(precessa_pipeline PUBLIC precessa_io precessa::kernels
                      PRIVATE Kokkos::kokkoskernels)
set_source_files_properties(runtime.cpp PROPERTIES
                            COMPILE_DEFINITIONS PRECESSA_VERSION="${PROJECT_VERSION}")
precessa_compile_options(precessa_pipeline)
if(PRECESSA_SANITIZED)  # these tests then make the copies that a GPU needs
  target_compile_definitions(precessa_pipeline PUBLIC PRECESSA_ALWAYS_COPIES)
endif()

# `precessa selftest` carries the reference table with it.
set(reference ${PROJECT_SOURCE_DIR}/tests/reference/precession_averaged.csv)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${reference})
file(STRINGS ${reference} lines)
list(JOIN lines "\",\n\"" lines)
file(CONFIGURE OUTPUT reference_lines.inc CONTENT "\"@lines@\"\n" @ONLY)
set_source_files_properties(self_test.cpp PROPERTIES INCLUDE_DIRECTORIES ${CMAKE_CURRENT_BINARY_DIR})

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(precessa_pipeline STATIC ${sources})
target_link_libraries(precessa_pipeline PUBLIC precessa_io precessa::kernels
                      PRIVATE Kokkos::kokkoskernels)
set_source_files_properties(runtime.cpp PROPERTIES
                            COMPILE_DEFINITIONS PRECESSA_VERSION="${PROJECT_VERSION}")
precessa_compile_options(precessa_pipeline)

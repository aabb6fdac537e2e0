file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_executable(precessa ${sources} ../running/mpi.cpp)
target_include_directories(precessa SYSTEM PRIVATE ${CLI11_INCLUDE_DIR})
target_link_libraries(precessa PRIVATE precessa_drivers)
precessa_compile_options(precessa)
# CLI11 is slow to optimise, and runs once.
set_source_files_properties(main.cpp PROPERTIES COMPILE_OPTIONS -O0)

option(PRECESSA_USE_MPI "Build MPI into the program, if it is found" ON)
if(PRECESSA_USE_MPI)
  find_package(MPI QUIET COMPONENTS C)
endif()
if(MPI_C_FOUND)
  target_link_libraries(precessa PRIVATE MPI::MPI_C)
  set_source_files_properties(../running/mpi.cpp PROPERTIES
                              COMPILE_DEFINITIONS "PRECESSA_HAS_MPI;OMPI_SKIP_MPICXX;MPICH_SKIP_MPICXX")
else()
  message(STATUS "precessa is built without MPI")
endif()

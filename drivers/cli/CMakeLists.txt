add_executable(precessa ../running/mpi.cpp)
# CLI11 is slow to optimise, and nothing here runs for each row.
precessa_add_unit(precessa cli -O0 *.cpp)
target_include_directories(precessa SYSTEM PRIVATE ${CLI11_INCLUDE_DIR})
target_link_libraries(precessa PRIVATE precessa_drivers)
precessa_compile_options(precessa)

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

find_package(HDF5 REQUIRED COMPONENTS C)
find_package(fmt 8 REQUIRED)
precessa_find_headers(FAST_FLOAT_INCLUDE_DIR fast_float/fast_float.h libfast-float-dev)
precessa_find_headers(CLI11_INCLUDE_DIR CLI/CLI.hpp libcli11-dev)

add_subdirectory(io)
add_subdirectory(pipeline)
add_subdirectory(cli)

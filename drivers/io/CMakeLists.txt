find_package(ZLIB REQUIRED)
find_package(Iconv REQUIRED)
precessa_find_headers(JSON_INCLUDE_DIR nlohmann/json.hpp nlohmann-json3-dev)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(precessa_io STATIC ${sources})
target_include_directories(precessa_io PUBLIC ..)
target_include_directories(precessa_io SYSTEM PRIVATE ${FAST_FLOAT_INCLUDE_DIR} ${JSON_INCLUDE_DIR})
target_link_libraries(precessa_io PUBLIC fmt::fmt
                      PRIVATE hdf5::hdf5 Iconv::Iconv Kokkos::kokkos ZLIB::ZLIB)
precessa_compile_options(precessa_io)

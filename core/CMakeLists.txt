precessa_find_headers(RANDOM123_INCLUDE_DIR Random123/threefry.h librandom123-dev)

add_library(precessa_core INTERFACE)
add_library(precessa::core ALIAS precessa_core)
set_target_properties(precessa_core PROPERTIES EXPORT_NAME core)
target_compile_features(precessa_core INTERFACE cxx_std_17)
target_include_directories(precessa_core INTERFACE $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}>)
target_include_directories(precessa_core SYSTEM INTERFACE $<BUILD_INTERFACE:${RANDOM123_INCLUDE_DIR}>)
target_link_libraries(precessa_core INTERFACE Kokkos::kokkos)

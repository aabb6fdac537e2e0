cmake_minimum_required(VERSION 3.22)
project(host_code LANGUAGES CXX)
set(CMAKE_CXX_EXTENSIONS OFF)  # Kokkos asks for this

if(PRECESSA_CHECKOUT)
  find_package(Kokkos REQUIRED)  # precessa then uses this one
  add_subdirectory(${PRECESSA_CHECKOUT} precessa)
else()
  find_package(precessa 0.1 REQUIRED)
endif()

add_executable(host_code main.cpp)
target_link_libraries(host_code PRIVATE precessa::kernels)  # or precessa::core, for headers alone

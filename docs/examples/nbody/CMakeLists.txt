cmake_minimum_required(VERSION 3.22)
project(nbody LANGUAGES C Fortran)

find_package(precessa_c 0.1 REQUIRED)

add_executable(kick_c kick.c)
target_link_libraries(kick_c PRIVATE precessa::c)

add_executable(kick_fortran kick.f90)
target_link_libraries(kick_fortran PRIVATE precessa::fortran)

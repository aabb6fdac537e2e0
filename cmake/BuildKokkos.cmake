# Builds the sources that ChooseKokkos.cmake has left, so that Kokkos::kokkos exists and, for the
# program, Kokkos::kokkoskernels.

# Warnings about their headers are not ours to mend. From CMake 3.25, SYSTEM would do this.
function(precessa_mark_as_system folder)
  get_directory_property(targets DIRECTORY ${folder} BUILDSYSTEM_TARGETS)
  foreach(target IN LISTS targets)
    set_property(TARGET ${target} APPEND PROPERTY INTERFACE_SYSTEM_INCLUDE_DIRECTORIES
                 $<BUILD_INTERFACE:$<TARGET_PROPERTY:${target},INTERFACE_INCLUDE_DIRECTORIES>>)
  endforeach()
  get_directory_property(folders DIRECTORY ${folder} SUBDIRECTORIES)
  foreach(inner IN LISTS folders)
    precessa_mark_as_system(${inner})
  endforeach()
endfunction()

function(precessa_build_dependency name folder)
  set(CMAKE_COMPILE_WARNING_AS_ERROR OFF)
  set(CMAKE_EXPORT_COMPILE_COMMANDS OFF)
  set(CMAKE_MESSAGE_LOG_LEVEL WARNING)
  if(name STREQUAL kokkos AND Kokkos_ENABLE_CUDA AND kokkos_version VERSION_GREATER_EQUAL 3.5)
    set(CMAKE_CXX_COMPILER_LAUNCHER "")  # Kokkos would refuse ccache beside its launcher, which we replace
  endif()
  if(CMAKE_VERSION VERSION_LESS 3.25)
    add_subdirectory(${folder} ${PROJECT_BINARY_DIR}/${name})
    precessa_mark_as_system(${folder})
  else()
    add_subdirectory(${folder} ${PROJECT_BINARY_DIR}/${name} SYSTEM)
  endif()
endfunction()

if(kokkos_sources)
  find_package(OpenMP QUIET COMPONENTS CXX)
  set(threads THREADS)
  if(kokkos_version VERSION_LESS 3.6)
    set(threads PTHREAD)
  endif()
  if(NOT DEFINED Kokkos_ENABLE_OPENMP)
    if(Kokkos_ENABLE_${threads})
      set(Kokkos_ENABLE_OPENMP OFF CACHE BOOL "")
    elseif(OpenMP_CXX_FOUND)
      set(Kokkos_ENABLE_OPENMP ON CACHE BOOL "")
    else()  # as with Apple's clang
      set(Kokkos_ENABLE_OPENMP OFF CACHE BOOL "")
      set(Kokkos_ENABLE_${threads} ON CACHE BOOL "")
    endif()
  endif()
  set(Kokkos_ENABLE_SERIAL ON CACHE BOOL "")

  if(Kokkos_ENABLE_CUDA)
    include(Cuda)
    precessa_adapt_kokkos_to_cuda(kokkos_sources)
  endif()
  precessa_build_dependency(kokkos ${kokkos_sources})
  if(Kokkos_ENABLE_CUDA)
    precessa_compile_through_nvcc(${kokkos_sources})
  endif()
  if(kokkos_version VERSION_LESS 4)  # from g++ 13 on, no other header brings this one with it
    set_source_files_properties(${kokkos_sources}/core/src/impl/Kokkos_MemoryPool.cpp
                                TARGET_DIRECTORY kokkoscore PROPERTIES COMPILE_OPTIONS "-include;cstdint")
  endif()
  # Nearly all of its time goes into headers. Only this version is known to compile as one unit.
  if(kokkos_version VERSION_LESS 3.5 AND Kokkos_ENABLE_OPENMP AND NOT Kokkos_ENABLE_CUDA AND NOT Kokkos_ENABLE_HIP)
    set_target_properties(kokkoscore PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
    set_source_files_properties(${kokkos_sources}/core/src/impl/Kokkos_Error.cpp
                                TARGET_DIRECTORY kokkoscore PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
  endif()
endif()

if(kernels_sources)
  set(KokkosKernels_ADD_DEFAULT_ETI OFF CACHE BOOL "")
  set(KokkosKernels_ENABLE_SUPERNODAL_SPTRSV OFF CACHE BOOL "")  # or it warns that it needs the above
  precessa_build_dependency(kokkos-kernels ${kernels_sources})
endif()

set(parallel_back_ends "")
foreach(back_end OPENMP THREADS PTHREAD HPX CUDA HIP SYCL)
  if(Kokkos_ENABLE_${back_end} OR back_end IN_LIST Kokkos_DEVICES)
    list(APPEND parallel_back_ends ${back_end})
  endif()
endforeach()
if(NOT parallel_back_ends)
  message(WARNING "THIS KOKKOS HAS NO PARALLEL BACK END, so precessa will use one core. Configure "
                  "a new build folder with -DPRECESSA_BUILD_KOKKOS=ON.")
endif()

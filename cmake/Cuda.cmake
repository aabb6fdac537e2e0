# What a Kokkos that is built here needs for CUDA. An installed Kokkos brings its own settings.

function(precessa_edit file old new)
  file(READ ${file} text)
  string(REPLACE "${old}" "${new}" edited "${text}")
  if(edited STREQUAL text)
    message(FATAL_ERROR "Cannot adapt ${file} to CUDA 13: it has no '${old}'.")
  endif()
  file(WRITE ${file} "${edited}")
endfunction()

# Kokkos 3.4 is older than CUDA 13, so `folder_variable` is pointed at an adapted copy of it.
function(precessa_adapt_kokkos_to_cuda folder_variable)
  file(READ ${${folder_variable}}/CMakeLists.txt project)
  if(NOT project MATCHES "Kokkos_VERSION_MAJOR 3\\)[^0-9]*Kokkos_VERSION_MINOR 4\\)")
    return()
  endif()
  set(copy ${PROJECT_BINARY_DIR}/kokkos-source)
  if(NOT EXISTS ${copy}/adapted)
    file(REMOVE_RECURSE ${copy})
    file(COPY ${${folder_variable}}/ DESTINATION ${copy})
    precessa_edit(${copy}/bin/nvcc_wrapper "default_arch=\"sm_35\"" "default_arch=\"sm_80\"")
    precessa_edit(${copy}/bin/nvcc_wrapper "--std=c++14|-std=c++14)"
                  "--std=c++14|-std=c++14|--std=c++20|-std=c++20)")
    # nvcc can now list the included files as it compiles, which saves a second run.
    precessa_edit(${copy}/bin/nvcc_wrapper [[nvcc_depfile_command="$nvcc_command -M ]]
                  [[nvcc_command="$nvcc_command -MD ]])
    precessa_edit(${copy}/bin/nvcc_wrapper [[depfile_output_arg="-o ]] [[depfile_output_arg="-MF ]])
    precessa_edit(${copy}/core/src/Cuda/Kokkos_Cuda_Half.hpp "#if (CUDA_VERSION < 11100)"
                  "#if (CUDA_VERSION < 11100 || CUDA_VERSION >= 13000)")
    precessa_edit(${copy}/core/src/Cuda/Kokkos_CudaSpace.cpp
                  "CUDA_SAFE_CALL(cudaMemPrefetchAsync(ptr, bytes, space.cuda_device()," [[
#if CUDART_VERSION >= 13000
    cudaMemLocation const device{cudaMemLocationTypeDevice, space.cuda_device()};
#define KOKKOS_IMPL_PREFETCH_TARGET device, 0
#else
#define KOKKOS_IMPL_PREFETCH_TARGET space.cuda_device()
#endif
    CUDA_SAFE_CALL(cudaMemPrefetchAsync(ptr, bytes, KOKKOS_IMPL_PREFETCH_TARGET,]])
    file(TOUCH ${copy}/adapted)
  endif()
  set(${folder_variable} ${copy} PARENT_SCOPE)
endfunction()

# Kokkos's own launcher sends every file through nvcc, and cannot be combined with ccache.
function(precessa_compile_through_nvcc kokkos_folder)
  get_property(kokkos_launcher GLOBAL PROPERTY RULE_LAUNCH_COMPILE)
  if(kokkos_launcher MATCHES "kokkos_launch_compiler")
    set_property(GLOBAL PROPERTY RULE_LAUNCH_COMPILE
      "${CMAKE_CURRENT_FUNCTION_LIST_DIR}/nvcc_launcher.sh ${kokkos_folder}/bin/nvcc_wrapper ${CMAKE_CXX_COMPILER}")
  endif()
endfunction()

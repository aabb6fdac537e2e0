add_subdirectory(io)
add_subdirectory(pipeline)
add_subdirectory(cli)
# These small files spend most of their time on the same headers. For CUDA they stay apart, so that
# only those with a kernel go through nvcc.
if(NOT Kokkos_ENABLE_CUDA)
  set_target_properties(precessa_io precessa_pipeline PROPERTIES UNITY_BUILD ON)
endif()
if(PRECESSA_BUILD_PYTHON)
  add_subdirectory(python)
endif()

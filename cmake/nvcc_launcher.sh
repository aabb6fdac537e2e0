#!/usr/bin/env bash
# nvcc_launcher.sh NVCC_WRAPPER CXX [LAUNCHER...] CXX ARGUMENTS...: compiles one file of the CUDA
# build. Only a file that includes a header of Kokkos goes through nvcc, which is far slower.
set -euo pipefail

wrapper=$1 compiler=$2
shift 2
launcher=()
while (($# > 0)) && [[ $1 != "$compiler" ]]; do
  launcher+=("$1")
  shift
done
[[ " $* " == *" -DKOKKOS_DEPENDENCE "* ]] || exec "${launcher[@]}" "$@"
shift

search=()
for ((i = 1; i <= $#; i++)); do
  case ${!i} in
    -I* | -D* | -std=*) search+=("${!i}") ;;
    -isystem | -c) search+=("${@:i:2}") ;;
  esac
done
# Kokkos's headers stop a host compiler with an #error, which also answers the question.
if included=$("$compiler" -M -Wfatal-errors "${search[@]}" 2>/dev/null) &&
  [[ $included != *Kokkos_Macros.hpp* ]]; then
  set -- --host-only "$@"
fi
# In depend mode ccache never asks nvcc to preprocess.
export NVCC_WRAPPER_DEFAULT_COMPILER=$compiler CCACHE_DEPEND=1 CCACHE_COMPILERTYPE=other
exec "${launcher[@]}" "$wrapper" "$@"

#!/usr/bin/env bash
# nvcc_launcher.sh NVCC_WRAPPER CXX [LAUNCHER...] CXX ARGUMENTS...: compiles one file of the CUDA
# build. Those of ours that launch no kernel go to the host compiler, which is far faster. For the
# others, what ptxas says of registers and spills is kept in OBJECT.ptxas.
set -euo pipefail

root=$(dirname "$(dirname "${BASH_SOURCE[0]}")")
wrapper=$1 compiler=$2
shift 2
launcher=()
while (($# > 0)) && [[ $1 != "$compiler" ]]; do
  launcher+=("$1")
  shift
done
[[ " $* " == *" -DKOKKOS_DEPENDENCE "* ]] || exec "${launcher[@]}" "$@"
shift

arguments=() search=() level=() previous=
for argument in "$@"; do
  case $previous in
    -c) source=$argument ;;
    -o) object=$argument ;;
    -isystem) search+=(-isystem "$argument") ;;
  esac
  previous=$argument
  case $argument in
    -O?) level=("$argument") && continue ;; # the wrapper takes only one
    -I* | -D* | -std=*) search+=("$argument") ;;
  esac
  arguments+=("$argument")
done
compile=("${launcher[@]}" "$wrapper" "${level[@]}" "${arguments[@]}")
# In depend mode ccache never asks nvcc to preprocess.
export NVCC_WRAPPER_DEFAULT_COMPILER=$compiler CCACHE_DEPEND=1 CCACHE_COMPILERTYPE=other

[[ ${source#"$root"/} =~ ^(kernels|drivers|tests|bench)/ || $source == *_unit.cpp ]] || exec "${compile[@]}"

stand_in=-I$root/cmake/host_only
if included=$("$compiler" -M -Wfatal-errors "$stand_in" "${search[@]}" "$source" 2>/dev/null) &&
  [[ $included != *Kokkos_Core* ]]; then
  exec "${compile[@]}" --host-only "$stand_in"
fi
status=0
"${compile[@]}" --resource-usage 2>"$object.ptxas" || status=$?
grep -vE '^ptxas info|bytes stack frame|Resource usage is not shown' "$object.ptxas" >&2 || true
exit "$status"

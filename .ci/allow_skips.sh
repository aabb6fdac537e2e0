# shellcheck shell=bash
# Names the only reasons for which a test may skip on this machine. tests/conftest.py fails any other.

PRECESSA_MAY_SKIP='the sanitizer holds on to freed memory'
for set_and_flag in avx2:avx2 avx512:avx512f neon:asimd; do
  grep -qw "${set_and_flag#*:}" /proc/cpuinfo || PRECESSA_MAY_SKIP+="|no ${set_and_flag%:*} here"
done

# Other codes' sample files are not distributed. A CI that has none says so with PRECESSA_SAMPLES=none.
export PRECESSA_SAMPLES=${PRECESSA_SAMPLES:-$PWD/../shared/samples}
if [[ $PRECESSA_SAMPLES == none || ! ${CI-} ]]; then
  PRECESSA_MAY_SKIP+='|PRECESSA_SAMPLES does not name'
fi
export PRECESSA_MAY_SKIP

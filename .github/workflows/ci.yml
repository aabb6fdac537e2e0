# Calls the scripts of .ci on hosted machines. It is checked with actionlint, and has not run yet.
name: CI

on:
  push:
    branches: [main]
  pull_request:
  schedule:
    - cron: "17 3 * * 1"
  workflow_dispatch:

permissions:
  contents: read

env:
  PRECESSA_SAMPLES: none

jobs:
  # The linters' verdicts depend on their versions, so these run in the Debian that we develop on.
  debian:
    runs-on: ubuntu-24.04
    container:
      image: debian:12
      options: --privileged  # for the namespaces and mounts of the cluster scripts
    timeout-minutes: 90
    strategy:
      fail-fast: false
      matrix:
        script: >-
          ${{ fromJSON((github.event_name == 'push' || github.event_name == 'pull_request') && '["run"]' ||
          '["run", "platforms/gcc-11", "platforms/gcc-12", "platforms/gcc-13", "platforms/gcc-14",
          "platforms/clang-14", "platforms/clang-19", "platforms/macos", "platforms/wheel",
          "platforms/arm", "platforms/avx512", "platforms/hip", "platforms/pesummary",
          "platforms/mpich", "platforms/slurm", "platforms/two-hosts"]') }}
    steps:
      - run: apt-get update && apt-get install -y --no-install-recommends bzip2 ca-certificates git
      - uses: actions/checkout@v4
      - run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - uses: mamba-org/setup-micromamba@v2
        with:
          init-shell: none
      - run: .ci/${{ matrix.script }}

  hosts:
    runs-on: ${{ matrix.host }}
    timeout-minutes: 60
    strategy:
      fail-fast: false
      matrix:
        include:
          - {host: ubuntu-22.04, script: native}
          - {host: ubuntu-24.04, script: native}
          - {host: ubuntu-24.04, script: conda}
          - {host: ubuntu-24.04-arm, script: native}
          - {host: ubuntu-24.04-arm, script: arm}
          - {host: macos-15, script: conda}
          - {host: macos-15, script: macos-shell}
    steps:
      - uses: actions/checkout@v4
      - uses: mamba-org/setup-micromamba@v2
        with:
          init-shell: none
      - run: .ci/platforms/${{ matrix.script }}

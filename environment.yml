# A compiler and the program's libraries, for Linux and macOS without root. `./run --conda` uses this.
# Kokkos is built with the program; see docs/building.md.
name: precessa
channels:
  - conda-forge
  - nodefaults
dependencies:
  - c-compiler
  - cxx-compiler
  - cmake>=3.22
  - ninja
  - ccache
  - cli11>=2.1
  - fast_float
  - fmt>=10.2
  - hdf5 >=1.10.5 nompi*
  - libiconv
  - nlohmann_json>=3.9
  - xsimd>=8.1
  - zlib

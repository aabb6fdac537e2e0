# Headers to compile against for macOS, apart from those of this system's C library.
channels: [conda-forge, nodefaults]
dependencies:
  - cli11
  - fast_float
  - fmt
  - hdf5=*=nompi*
  - libiconv
  - nlohmann_json
  - xsimd
  - zlib

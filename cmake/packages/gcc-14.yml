# g++ 14 with libraries of its time.
channels: [conda-forge, nodefaults]
dependencies:
  - gcc_linux-64=14
  - gxx_linux-64=14
  - cli11=2.5
  - fast_float=8.0
  - fmt=11
  - hdf5=1.14=nompi*
  - libiconv
  - nlohmann_json=3.12
  - xsimd=13
  - zlib

# g++ 13 with libraries of its time.
channels: [conda-forge, nodefaults]
dependencies:
  - gcc_linux-64=13
  - gxx_linux-64=13
  - cli11=2.4
  - fast_float=6
  - fmt=10.2
  - hdf5=1.12=nompi*
  - libiconv
  - nlohmann_json=3.11
  - xsimd=10
  - zlib

# The oldest versions that docs/building.md names. CLI11, fast_float and xsimd are Debian 12's.
channels: [conda-forge, nodefaults]
dependencies:
  - cmake=3.22
  - fmt=8.1
  - hdf5=1.10.5=nompi*
  - nlohmann_json=3.9

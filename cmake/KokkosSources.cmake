# Where the sources of Kokkos and Kokkos Kernels come from, when they are built here.

if(DEFINED ENV{XDG_CACHE_HOME})
  set(user_cache $ENV{XDG_CACHE_HOME})
else()
  set(user_cache $ENV{HOME}/.cache)
endif()
set(PRECESSA_CACHE_DIR ${user_cache}/precessa CACHE PATH "Where downloaded sources are kept")
set(PRECESSA_KOKKOS_SOURCES "" CACHE PATH
    "A folder with the sources kokkos/ and kokkos-kernels/; by default they are downloaded")

set(upstream_kokkos 4.7.04)
set(upstream_kokkos_sha256 4213b248c39e112299fa94ee08817e51126fc02996ed6e2ab56aec4cdb80ee1f)
# One release of Kokkos Kernels for each series of Kokkos, oldest first.
set(upstream_kernels
    3.7.02=43b1d4f726bccd8d7d632ae8b81c8edc7d7afa347fbab0654f7ca0c664edf05c
    4.0.01=3f493fcb0244b26858ceb911be64092fbf7785616ad62c81abde0ea1ce86688a
    4.1.00=d6a4108444ea226e43bf6a9c0dfc557f223a72b1142bf81aa78dd60e16ac2d56
    4.2.01=058052b3a40f5d4e447b7ded5c480f1b0d4aa78373b0bc7e43804d0447c34ca8
    4.3.01=749553a6ea715ba1e56fa0b13b42866bb9880dba7a94e343eadf40d08c68fab8
    4.4.01=4a32bc8330e0113856bdf181df94cc4f9902e3cebb5dc7cea5948f30df03bfa1
    4.5.01=c111a6561f23a85af9850d1df1e9015f37a586f1da0be4b6fb1e98001d75e074
    4.6.02=a953f445660ed5aaab10e18fc4a90c4c178291e9d9d97d20abd4e6027f1193ec
    4.7.04=dc357de6f57c42ad6dd45228d38da65dc835788f66309aaed6feeb65cae62210
    5.0.2=7c7af2c3659ecc620cc7b7016876330d9f288e8c6fd7b70b70907687df823b43)

# The version of the Kokkos or Kokkos Kernels in `folder`; empty if it holds neither.
function(precessa_version_of_sources result folder)
  set(${result} "" PARENT_SCOPE)
  if(EXISTS ${folder}/CMakeLists.txt)
    file(READ ${folder}/CMakeLists.txt text)
    if(text MATCHES "_VERSION_MAJOR ([0-9]+)\\)[^0-9]*_MINOR ([0-9]+)\\)[^0-9]*_PATCH ([0-9]+)\\)")
      set(${result} ${CMAKE_MATCH_1}.${CMAKE_MATCH_2}.${CMAKE_MATCH_3} PARENT_SCOPE)
    endif()
  endif()
endfunction()

# The folder of Debian's 3.4.1, which needs nothing but apt's mirror; empty if it cannot be had.
function(precessa_debian_sources result name)
  set(debian ${PRECESSA_CACHE_DIR}/kokkos-3.4.1)
  if(EXISTS /etc/debian_version AND NOT EXISTS ${debian})
    message(STATUS "Downloading Kokkos (166 MB, once) to ${debian}")
    execute_process(COMMAND bash ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/fetch_debian_kokkos.sh ${debian})
  endif()
  set(${result} "" PARENT_SCOPE)
  if(EXISTS ${debian})
    set(${result} ${debian}/${name} PARENT_SCOPE)
  endif()
endfunction()

# The folder of an upstream release; empty if it cannot be had.
function(precessa_upstream_sources result name version sha256)
  set(folder ${PRECESSA_CACHE_DIR}/kokkos-${version})
  set(${result} ${folder}/${name} PARENT_SCOPE)
  if(EXISTS ${folder}/${name})
    return()
  endif()
  set(url https://github.com/kokkos/${name}/releases/download/${version}/${name}-${version}.tar.gz)
  if(version VERSION_LESS 4.4)
    set(url https://github.com/kokkos/${name}/archive/${version}.tar.gz)
  endif()
  set(archive ${folder}/${name}-${version}.tar.gz)
  set(problem "")
  if(NOT EXISTS ${archive})  # on a machine with no network, its user puts it there
    message(STATUS "Downloading ${url}")
    file(DOWNLOAD ${url} ${archive}.part STATUS status INACTIVITY_TIMEOUT 60)
    list(POP_FRONT status code)
    if(code EQUAL 0)
      file(RENAME ${archive}.part ${archive})
    else()
      set(problem "could not be downloaded (${status})")
    endif()
  endif()
  if(NOT problem)
    file(SHA256 ${archive} found)
    if(NOT found STREQUAL sha256)
      set(problem "has the wrong checksum")
    endif()
  endif()
  if(problem)
    precessa_unmet("${name} ${version} ${problem}. Save ${url} as ${archive}, or install ${name}, or "
                   "set PRECESSA_KOKKOS_SOURCES.")
    set(${result} "" PARENT_SCOPE)
    return()
  endif()
  file(ARCHIVE_EXTRACT INPUT ${archive} DESTINATION ${folder})
  file(RENAME ${folder}/${name}-${version} ${folder}/${name})
endfunction()

# The folder of the Kokkos to build, which is to be of version `least` or later.
function(precessa_kokkos_sources result least)
  set(folder "")
  if(PRECESSA_KOKKOS_SOURCES)
    set(folder ${PRECESSA_KOKKOS_SOURCES}/kokkos)
  elseif(least VERSION_LESS_EQUAL 3.4.1 AND (EXISTS ${PRECESSA_CACHE_DIR}/kokkos-3.4.1
         OR NOT EXISTS ${PRECESSA_CACHE_DIR}/kokkos-${upstream_kokkos}/kokkos))
    precessa_debian_sources(folder kokkos)
  endif()
  if(NOT folder)
    precessa_upstream_sources(folder kokkos ${upstream_kokkos} ${upstream_kokkos_sha256})
  endif()
  set(${result} ${folder} PARENT_SCOPE)
endfunction()

# The folder of the Kokkos Kernels of the same series as Kokkos, or else of the nearest before it.
function(precessa_kernels_sources result kokkos_version)
  set(folder "")
  if(PRECESSA_KOKKOS_SOURCES AND EXISTS ${PRECESSA_KOKKOS_SOURCES}/kokkos-kernels)
    set(folder ${PRECESSA_KOKKOS_SOURCES}/kokkos-kernels)
  elseif(kokkos_version VERSION_LESS 3.7)
    precessa_debian_sources(folder kokkos-kernels)
    if(NOT folder)
      precessa_unmet("Kokkos ${kokkos_version} has no Kokkos Kernels beside it. Install that of the same "
                     "version, or configure with -DPRECESSA_BUILD_KOKKOS=ON.")
    endif()
  else()
    foreach(release IN LISTS upstream_kernels)
      string(REGEX MATCH "^(([0-9]+\\.[0-9]+)\\.[0-9]+)=(.*)" release ${release})
      if(CMAKE_MATCH_2 VERSION_LESS_EQUAL kokkos_version)
        set(match ${CMAKE_MATCH_1} ${CMAKE_MATCH_3})
      endif()
    endforeach()
    precessa_upstream_sources(folder kokkos-kernels ${match})
  endif()
  set(${result} ${folder} PARENT_SCOPE)
endfunction()

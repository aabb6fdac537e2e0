# Collects what is missing or too old, so that one run of CMake names all of it.

set(PRECESSA_HEADERS "" CACHE PATH "A folder with header-only libraries, or with their unpacked releases")

# precessa_unmet(TEXT...): one need and its remedy.
function(precessa_unmet)
  string(CONCAT text ${ARGV})
  set_property(GLOBAL APPEND_STRING PROPERTY PRECESSA_UNMET "  * ${text}\n")
endfunction()

function(precessa_stop_if_needs_are_unmet)
  get_property(unmet GLOBAL PROPERTY PRECESSA_UNMET)
  if(unmet)
    message(FATAL_ERROR "precessa cannot be built yet:\n${unmet}"
      "Without root, environment.yml brings a compiler and the program's libraries from conda-forge. "
      "Name other prefixes in CMAKE_PREFIX_PATH, or a folder of header-only libraries in "
      "PRECESSA_HEADERS. See docs/building.md.")
  endif()
endfunction()

# precessa_find_package(name least_version debian_package ARGUMENT...); 0 stands for any version.
macro(precessa_find_package name least package)
  find_package(${name} QUIET ${ARGN})
  if(NOT ${name}_FOUND)
    precessa_unmet("${name} was not found. Install it (Debian: ${package}), or set ${name}_ROOT.")
  elseif("${${name}_VERSION}" VERSION_LESS ${least})
    precessa_unmet("${name} ${${name}_VERSION} is older than ${least}. Set ${name}_ROOT to a newer one.")
    unset(${name}_DIR CACHE)
  endif()
endmacro()

function(precessa_search_headers variable header)
  if(PRECESSA_HEADERS)
    file(GLOB releases ${PRECESSA_HEADERS}/*/include)
    find_path(${variable} ${header} PATHS ${PRECESSA_HEADERS} ${PRECESSA_HEADERS}/include ${releases}
              NO_DEFAULT_PATH NO_CMAKE_FIND_ROOT_PATH)
  endif()
  find_path(${variable} ${header})
endfunction()

# precessa_find_headers(variable header debian_package): the folder that holds a header-only library.
function(precessa_find_headers variable header package)
  precessa_search_headers(${variable} ${header})
  if(NOT ${variable})
    precessa_unmet("<${header}> was not found. Install it (Debian: ${package}), or set ${variable} "
                   "to the folder that holds it.")
  endif()
endfunction()

# precessa_check_headers(variable name least_version macro_prefix HEADER...): the version is in the
# macros PREFIX_MAJOR and PREFIX_MINOR, in whichever of these headers has them.
function(precessa_check_headers variable name least prefix)
  set(text "")
  foreach(header IN LISTS ARGN)
    if(EXISTS ${${variable}}/${header})
      file(STRINGS ${${variable}}/${header} lines REGEX "define ${prefix}_M")
      string(APPEND text "${lines} ")
    endif()
  endforeach()
  if(text MATCHES "${prefix}_MAJOR +([0-9]+).*${prefix}_MINOR +([0-9]+)")
    set(version ${CMAKE_MATCH_1}.${CMAKE_MATCH_2})
    if(version VERSION_LESS least)
      precessa_unmet("${name} ${version} in ${${variable}} is older than ${least}. Set ${variable} to "
                     "the headers of a newer one.")
      unset(${variable} CACHE)
    endif()
  endif()
endfunction()

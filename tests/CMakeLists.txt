find_package(doctest REQUIRED)
precessa_find_headers(BOOST_MATH_INCLUDE_DIR boost/math/special_functions.hpp libboost-math-dev)

add_library(precessa_test_main STATIC support/main.cpp)
target_link_libraries(precessa_test_main PUBLIC doctest::doctest precessa::core)
target_include_directories(precessa_test_main PUBLIC .)
target_include_directories(precessa_test_main SYSTEM PUBLIC ${BOOST_MATH_INCLUDE_DIR})
target_compile_definitions(precessa_test_main PUBLIC DOCTEST_CONFIG_SUPER_FAST_ASSERTS)
# Tests take longer to compile than to run.
target_compile_options(precessa_test_main PUBLIC -O1)

# FOLDER/NAME.cpp becomes the target test_FOLDER_NAME and the test FOLDER/NAME.
function(precessa_add_tests folder library)
  file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  foreach(source IN LISTS sources)
    cmake_path(GET source STEM name)
    set(target test_${folder}_${name})
    add_executable(${target} ${source})
    set_target_properties(${target} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
    target_link_libraries(${target} PRIVATE precessa_test_main ${library})
    precessa_compile_options(${target})
    add_test(NAME ${folder}/${name} COMMAND ${target} WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
    set_tests_properties(${folder}/${name} PROPERTIES ENVIRONMENT OMP_WAIT_POLICY=passive)
  endforeach()
endfunction()

precessa_add_tests(core precessa::core)
precessa_add_tests(kernels precessa::kernels)
if(NOT PRECESSA_BUILD_PROGRAM)
  return()
endif()
precessa_add_tests(drivers precessa_pipeline)

# End to end, with the python3 on the PATH; ./run test makes one that has cmake/packages/tests.pip.txt.
file(GLOB scripts CONFIGURE_DEPENDS cli/test_*.py)
foreach(script IN LISTS scripts)
  cmake_path(GET script STEM name)
  string(REGEX REPLACE "^test_" "cli/" name ${name})
  add_test(NAME ${name} COMMAND python3 -m pytest -q -rs -p no:cacheprovider ${script})
  set_tests_properties(${name} PROPERTIES ENVIRONMENT
    "PRECESSA_PROGRAM=$<TARGET_FILE:precessa>;PRECESSA_SANITIZED=${PRECESSA_SANITIZED};OMP_WAIT_POLICY=passive")
endforeach()

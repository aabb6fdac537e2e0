add_library(precessa_test_main STATIC support/main.cpp)
target_link_libraries(precessa_test_main PUBLIC doctest::doctest precessa::core)
target_include_directories(precessa_test_main PUBLIC .)
target_include_directories(precessa_test_main SYSTEM PUBLIC ${BOOST_MATH_INCLUDE_DIR} ${RANDOM123_INCLUDE_DIR})
target_compile_definitions(precessa_test_main PUBLIC DOCTEST_CONFIG_SUPER_FAST_ASSERTS)
# Tests take longer to compile than to run. But ROCm 5.2 runs out of registers at -O1.
if(NOT Kokkos_ENABLE_HIP)
  target_compile_options(precessa_test_main PUBLIC -O1)
endif()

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
find_package(Threads REQUIRED)
precessa_add_tests(c "precessa::c;Threads::Threads")
if(NOT PRECESSA_BUILD_PROGRAM)
  return()
endif()
precessa_add_tests(drivers precessa_drivers)
target_link_libraries(test_drivers_hdf5_files PRIVATE hdf5::hdf5)

# ctest knows only of whole files, so it ends by printing the skips within them. See conftest.py.
set(skip_log ${CMAKE_CURRENT_BINARY_DIR}/skipped.txt)
file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/CTestCustom.cmake @ONLY CONTENT [[
file(WRITE "@skip_log@" "")
set(CTEST_CUSTOM_POST_TEST "\"@CMAKE_COMMAND@\" -E cat \"@skip_log@\"")
]])

# FOLDER/test_NAME.py becomes the test FOLDER/NAME. Python needs cmake/packages/tests.pip.txt.
function(precessa_add_scripts folder)
  set(environment PRECESSA_PROGRAM=$<TARGET_FILE:precessa> PRECESSA_SANITIZED=${PRECESSA_SANITIZED}
                  PYTHONPATH=${PROJECT_BINARY_DIR}/python OMP_WAIT_POLICY=passive
                  PRECESSA_SKIP_LOG=${skip_log})
  file(GLOB scripts CONFIGURE_DEPENDS ${folder}/test_*.py)
  foreach(script IN LISTS scripts)
    cmake_path(GET script STEM name)
    string(REGEX REPLACE "^test_" "${folder}/" name ${name})
    add_test(NAME ${name} COMMAND Python::Interpreter -m pytest -q -rs -p no:cacheprovider ${script})
    set_tests_properties(${name} PROPERTIES ENVIRONMENT "${environment}" SKIP_RETURN_CODE 77)
  endforeach()
endfunction()

precessa_add_scripts(cli)
if(PRECESSA_BUILD_BENCH)
  precessa_add_scripts(bench)
endif()
if(PRECESSA_BUILD_PYTHON)
  precessa_add_scripts(python)
endif()

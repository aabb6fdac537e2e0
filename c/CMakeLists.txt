# The library for C and Fortran. It needs only a C++ compiler, and is a project of its own:
#
#     cmake -S c -B build-c && cmake --build build-c --target install
cmake_minimum_required(VERSION 3.22...3.25)
cmake_path(GET CMAKE_CURRENT_SOURCE_DIR PARENT_PATH root)
file(STRINGS ${root}/CMakeLists.txt version REGEX "^project\\(precessa VERSION")
string(REGEX MATCH "[0-9.]+" version "${version}")
project(precessa_c VERSION ${version} LANGUAGES CXX)
include(GNUInstallDirs)
if(NOT COMMAND precessa_compile_options)
  include(${root}/cmake/Settings.cmake)
endif()

add_library(precessa_c SHARED inspirals.cpp quantities.cpp)
add_library(precessa::c ALIAS precessa_c)
# The structs keep their sizes and the functions stay, so SOVERSION does too.
set_target_properties(precessa_c PROPERTIES EXPORT_NAME c SOVERSION 1 CXX_VISIBILITY_PRESET hidden
                                            VISIBILITY_INLINES_HIDDEN ON)
target_compile_features(precessa_c PRIVATE cxx_std_17)
target_compile_definitions(precessa_c PRIVATE PRECESSA_VERSION="${PROJECT_VERSION}")
target_include_directories(precessa_c PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
                                      PRIVATE ${root}/core ${root}/cmake/host_only)
precessa_compile_options(precessa_c)
target_compile_options(precessa_c PRIVATE -fno-exceptions)
if(APPLE)
  target_link_options(precessa_c PRIVATE LINKER:-exported_symbol,_precessa_*)
else()
  file(CONFIGURE OUTPUT exports.map CONTENT "{ global: precessa_*; local: *; };\n")
  target_link_options(precessa_c PRIVATE LINKER:--as-needed
                      LINKER:--version-script=${CMAKE_CURRENT_BINARY_DIR}/exports.map)
endif()

include(CMakePackageConfigHelpers)
set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/precessa_c)
install(TARGETS precessa_c EXPORT precessa_c INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY include/ TYPE INCLUDE)
install(EXPORT precessa_c NAMESPACE precessa:: FILE precessa_cTargets.cmake DESTINATION ${package_dir})
configure_package_config_file(precessa_cConfig.cmake.in precessa_cConfig.cmake
                              INSTALL_DESTINATION ${package_dir} PATH_VARS CMAKE_INSTALL_INCLUDEDIR)
write_basic_package_version_file(precessa_cConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${PROJECT_BINARY_DIR}/precessa_cConfig.cmake
              ${PROJECT_BINARY_DIR}/precessa_cConfigVersion.cmake DESTINATION ${package_dir})

# Its paths are relative to itself, so that the prefix can be moved.
file(RELATIVE_PATH to_headers ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_FULL_INCLUDEDIR})
configure_file(precessa_c.pc.in precessa_c.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/precessa_c.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

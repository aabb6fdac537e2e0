# The library as a package for find_package(precessa), and the program. A Kokkos that was built here
# installs itself beside them.
include(CMakePackageConfigHelpers)

set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/precessa)
install(TARGETS precessa_core precessa_kernels EXPORT precessa INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY core/precessa kernels/precessa TYPE INCLUDE FILES_MATCHING PATTERN *.hpp)
install(EXPORT precessa NAMESPACE precessa:: FILE precessaTargets.cmake DESTINATION ${package_dir})
if(TARGET precessa)
  install(TARGETS precessa)
endif()

configure_package_config_file(cmake/precessaConfig.cmake.in precessaConfig.cmake
                              INSTALL_DESTINATION ${package_dir})
write_basic_package_version_file(precessaConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${PROJECT_BINARY_DIR}/precessaConfig.cmake ${PROJECT_BINARY_DIR}/precessaConfigVersion.cmake
        DESTINATION ${package_dir})

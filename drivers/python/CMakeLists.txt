# The package is laid out whole in python/ of the build tree, so PYTHONPATH can point there.
set(package ${PROJECT_BINARY_DIR}/python/precessa)
file(GLOB formulas CONFIGURE_DEPENDS engine/formulas/*.cpp)
nanobind_add_module(precessa_python NOMINSIZE NB_SUPPRESS_WARNINGS ${formulas})
precessa_add_unit(precessa_python engine -O2 engine/*.cpp)
set_target_properties(precessa_python PROPERTIES OUTPUT_NAME _engine
                      LIBRARY_OUTPUT_DIRECTORY ${package})
target_link_libraries(precessa_python PRIVATE precessa_drivers)
precessa_compile_options(precessa_python)
target_compile_options(precessa_python PRIVATE -O2)
# Another extension may bring its own Kokkos.
target_link_options(precessa_python PRIVATE $<$<PLATFORM_ID:Linux>:LINKER:--exclude-libs,ALL>)

file(MAKE_DIRECTORY ${package})
file(GLOB entries CONFIGURE_DEPENDS precessa/*.py precessa/*.pyi precessa/py.typed precessa/compat)
foreach(entry IN LISTS entries)
  cmake_path(GET entry FILENAME name)
  file(CREATE_LINK ${entry} ${package}/${name} SYMBOLIC)
endforeach()

if(SKBUILD)
  install(TARGETS precessa_python LIBRARY DESTINATION precessa COMPONENT wheel)
  install(TARGETS precessa RUNTIME DESTINATION ${SKBUILD_SCRIPTS_DIR} COMPONENT wheel)
endif()

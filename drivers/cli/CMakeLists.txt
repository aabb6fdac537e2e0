file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_executable(precessa ${sources})
target_include_directories(precessa SYSTEM PRIVATE ${CLI11_INCLUDE_DIR})
target_link_libraries(precessa PRIVATE precessa_pipeline)
precessa_compile_options(precessa)
# CLI11 is slow to optimise, and runs once.
set_source_files_properties(main.cpp PROPERTIES COMPILE_OPTIONS -O0)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(precessa_bench ${sources})
target_link_libraries(precessa_bench PRIVATE precessa_drivers precessa::c benchmark::benchmark)
precessa_compile_options(precessa_bench)

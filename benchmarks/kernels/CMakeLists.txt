find_package(benchmark REQUIRED)
add_executable(kernels kernels.cpp)
target_compile_options(kernels PRIVATE -Wconversion)
target_link_libraries(kernels PRIVATE arrivalsim_scenarios benchmark::benchmark_main)

# A project of its own, configured by scripts/fuzz with clang and the sanitizers.
cmake_minimum_required(VERSION 3.24)
project(arrivalsim_fuzz LANGUAGES CXX)
set(CMAKE_CXX_STANDARD 20)
add_subdirectory(../.. arrivalsim EXCLUDE_FROM_ALL)

file(GLOB sources CONFIGURE_DEPENDS *_fuzz.cpp)
foreach(source ${sources})
  cmake_path(GET source STEM name)
  add_executable(${name} ${source})
  target_link_libraries(${name} PRIVATE arrivalsim_scenarios z)
  target_link_options(${name} PRIVATE -fsanitize=fuzzer)
endforeach()

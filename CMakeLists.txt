cmake_minimum_required(VERSION 3.24)
project(arrivalsim VERSION 1.0.0 DESCRIPTION "Arrival sequencing simulator for one runway" LANGUAGES CXX)

option(ARRIVALSIM_TESTS "Build the tests and benchmarks" OFF)
option(ARRIVALSIM_WERROR "Treat warnings as errors" OFF)
option(ARRIVALSIM_SANITIZE "Build with AddressSanitizer and UBSan" OFF)

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

include(GNUInstallDirs)
include(cmake/dependencies.cmake)
include(cmake/targets.cmake)

add_subdirectory(scheduler)
add_subdirectory(sim)
add_subdirectory(scenarios)
add_subdirectory(analysis)

if(ARRIVALSIM_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()

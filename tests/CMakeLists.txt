find_package(GTest REQUIRED)
include(GoogleTest)

# One program for each top-level folder, linked with that folder's library alone.
add_custom_target(unit_tests)
foreach(folder scheduler sim scenarios analysis)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  add_executable(${folder}_tests ${sources})
  target_link_libraries(${folder}_tests PRIVATE arrivalsim_${folder} GTest::gmock_main nlohmann_json::nlohmann_json)
  target_compile_definitions(${folder}_tests PRIVATE ARRIVALSIM_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
  add_dependencies(unit_tests ${folder}_tests)
  # Assertions compile far faster unoptimised. The oracles do the heavy work, and are optimised one by one.
  if(CMAKE_BUILD_TYPE STREQUAL "Release")
    target_compile_options(${folder}_tests PRIVATE -O0)
    set_target_properties(${folder}_tests PROPERTIES UNITY_BUILD ON)
    list(FILTER sources EXCLUDE REGEX "_test\\.cpp$")
    set_source_files_properties(${sources} PROPERTIES COMPILE_OPTIONS -O2)
  endif()
  gtest_discover_tests(${folder}_tests DISCOVERY_MODE PRE_TEST PROPERTIES LABELS unit TIMEOUT 300)
endforeach()
# tests/analysis/store/files_test.cpp watches what is synced to the disk.
target_link_options(analysis_tests PRIVATE LINKER:--wrap=fsync)

add_subdirectory(digests)

# Each fuzzer is given every seed once, where the sanitizers can see what it does.
if(ARRIVALSIM_SANITIZE)
  file(GLOB fuzzers CONFIGURE_DEPENDS fuzz/*_fuzz.cpp)
  foreach(fuzzer ${fuzzers})
    cmake_path(GET fuzzer STEM name)
    add_executable(${name} ${fuzzer} fuzz/replay.cpp)
    target_link_libraries(${name} PRIVATE arrivalsim_scenarios ZLIB::ZLIB)
    add_dependencies(unit_tests ${name})
    add_test(NAME fuzz.${name} COMMAND ${name} ${CMAKE_CURRENT_SOURCE_DIR}/fuzz/seeds ${PROJECT_SOURCE_DIR}/scenarios/examples)
    set_tests_properties(fuzz.${name} PROPERTIES LABELS fuzz TIMEOUT 300)
  endforeach()
endif()

# Debian's own Python, which sees the modules that its packages install.
find_program(PYTHON python3 HINTS /usr/bin REQUIRED)
file(GLOB scripts CONFIGURE_DEPENDS cli/*/*_test.py)
foreach(script ${scripts})
  cmake_path(GET script STEM name)
  add_test(NAME cli.${name} COMMAND ${PYTHON} -B ${CMAKE_CURRENT_SOURCE_DIR}/cli/runner.py ${script})
  set_tests_properties(cli.${name} PROPERTIES
    ENVIRONMENT "ARRIVALSIM=$<TARGET_FILE:arrivalsim>;PYTHONPATH=${CMAKE_CURRENT_SOURCE_DIR}/cli"
    SKIP_RETURN_CODE 77
    LABELS cli
    TIMEOUT 600)
endforeach()
# The longest start first.
set_tests_properties(cli.reference_test cli.runways_reference_test cli.runways_test cli.slurm_test PROPERTIES COST 100 TIMEOUT 1200)

# The package is built by pip, as a user's is, and its numbers are held to this build's program.
add_test(NAME python.install COMMAND ${PROJECT_SOURCE_DIR}/scripts/install-python)
set_tests_properties(python.install PROPERTIES FIXTURES_SETUP python_package LABELS python TIMEOUT 1800 COST 200)
file(GLOB scripts CONFIGURE_DEPENDS python/*_test.py)
foreach(script ${scripts})
  cmake_path(GET script STEM name)
  add_test(NAME python.${name} COMMAND ${PROJECT_SOURCE_DIR}/build-python/venv/bin/pytest ${script}
    WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
  set_tests_properties(python.${name} PROPERTIES
    ENVIRONMENT ARRIVALSIM=$<TARGET_FILE:arrivalsim> FIXTURES_REQUIRED python_package LABELS python TIMEOUT 900 COST 50)
endforeach()

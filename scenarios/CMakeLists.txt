arrivalsim_folder(scenarios)
# Past this size of a unit GCC inlines less, and a million rows would take a tenth more instructions.
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND NOT CMAKE_UNITY_BUILD)
  target_compile_options(arrivalsim_scenarios PRIVATE --param=large-unit-insns=200000)
endif()
target_link_libraries(arrivalsim_scenarios
  PUBLIC arrivalsim_sim fmt::fmt yaml-cpp
  PRIVATE ${CCTZ_LIBRARY} PkgConfig::uchardet ${CSV_LIBRARY} PkgConfig::minizip PkgConfig::expat ZLIB::ZLIB
    nlohmann_json::nlohmann_json)

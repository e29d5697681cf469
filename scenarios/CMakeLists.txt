arrivalsim_folder(scenarios HOT "/(text|formats|aircraft|timetable|weather)/")
target_link_libraries(arrivalsim_scenarios
  PUBLIC arrivalsim_sim fmt::fmt yaml-cpp
  PRIVATE ${CCTZ_LIBRARY} PkgConfig::uchardet ${CSV_LIBRARY} PkgConfig::libzip PkgConfig::expat ZLIB::ZLIB
    nlohmann_json::nlohmann_json)

arrivalsim_folder(scenarios)
target_link_libraries(arrivalsim_scenarios
  PUBLIC arrivalsim_sim fmt::fmt yaml-cpp
  PRIVATE date::date date::date-tz PkgConfig::uchardet ${CSV_LIBRARY})

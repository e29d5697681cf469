arrivalsim_folder(analysis
  HOT "/(flown_day|flight_groups|figures|tallies|histogram|moments|paired_days|day_statistics|tables|csv_rows|simulated_days|worker|replay|period_delays|part_of_day|trials|added_flights)\\.cpp")
target_link_libraries(arrivalsim_analysis
  PUBLIC arrivalsim_scenarios fmt::fmt nlohmann_json::nlohmann_json
  PRIVATE Boost::headers ZLIB::ZLIB)
target_compile_definitions(arrivalsim_analysis PRIVATE ARRIVALSIM_VERSION="${PROJECT_VERSION}")

set(assets ${CMAKE_CURRENT_BINARY_DIR}/report_assets.cpp)
file(GLOB_RECURSE scripts CONFIGURE_DEPENDS report/*.js)
add_custom_command(OUTPUT ${assets}
  COMMAND ${CMAKE_COMMAND} -DFOLDER=${CMAKE_CURRENT_SOURCE_DIR}/report -DCHART_JS=${CHART_JS} -DOUTPUT=${assets}
          -P ${PROJECT_SOURCE_DIR}/cmake/embed_report.cmake
  DEPENDS report/page.html report/page.css ${scripts} ${CHART_JS} ${PROJECT_SOURCE_DIR}/cmake/embed_report.cmake
  COMMENT "Embedding the report's page")
target_sources(arrivalsim_analysis PRIVATE ${assets})
set_source_files_properties(${assets} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

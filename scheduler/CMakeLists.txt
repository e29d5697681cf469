arrivalsim_folder(scheduler HOT .)
target_link_libraries(arrivalsim_scheduler PRIVATE Boost::headers)
target_include_directories(arrivalsim_scheduler SYSTEM PUBLIC ${ROBIN_MAP_HEADERS})

arrivalsim_folder(scheduler HOT .)
target_link_libraries(arrivalsim_scheduler PUBLIC tsl::robin_map PRIVATE Boost::headers)

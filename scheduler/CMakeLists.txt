arrivalsim_folder(scheduler)
target_link_libraries(arrivalsim_scheduler PRIVATE Boost::headers)

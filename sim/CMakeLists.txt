arrivalsim_folder(sim FILE_BY_FILE)
target_link_libraries(arrivalsim_sim PUBLIC arrivalsim_scheduler PRIVATE PkgConfig::SimGrid Boost::headers)

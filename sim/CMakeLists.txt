arrivalsim_folder(sim HOT .)
target_link_libraries(arrivalsim_sim PUBLIC arrivalsim_scheduler PRIVATE PkgConfig::SimGrid Boost::headers)

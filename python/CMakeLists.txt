# pip builds this, through pyproject.toml. The paths of `install` are inside the wheel.
execute_process(COMMAND ${Python_EXECUTABLE} -m nanobind --cmake_dir
  OUTPUT_VARIABLE nanobind_ROOT OUTPUT_STRIP_TRAILING_WHITESPACE)
find_package(nanobind CONFIG REQUIRED)

function(add_extension name)
  nanobind_add_module(${name} NOMINSIZE NB_SUPPRESS_WARNINGS ${ARGN})
  target_compile_options(${name} PRIVATE -Wconversion)
  # With none of our symbols exported, calls inside the engine are as direct as in the program.
  file(CONFIGURE OUTPUT ${name}.map CONTENT "{ global: PyInit_${name}; local: *; };")
  target_link_options(${name} PRIVATE LINKER:--version-script=${CMAKE_CURRENT_BINARY_DIR}/${name}.map)
  # A library from outside the system's folders is then found where it was built against.
  set_target_properties(${name} PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)
  install(TARGETS ${name} DESTINATION arrivalsim)
endfunction()

add_library(environment_parts OBJECT engine/channel.cpp engine/observation.cpp)
target_compile_options(environment_parts PRIVATE -Wconversion)
target_link_libraries(environment_parts PUBLIC arrivalsim_scheduler)

add_extension(_engine engine/module.cpp engine/episodes.cpp)
link_with_arrivalsim(_engine)
target_link_libraries(_engine PRIVATE environment_parts)

# The few sources that it needs from above the scheduler are compiled again, since their libraries bring SimGrid.
add_extension(_scheduler engine/scheduler_module.cpp engine/instance_state.cpp engine/stepping.cpp
  ../sim/planning/sequencer.cpp ../sim/weather/final_approach.cpp ../scenarios/aircraft/separation_presets.cpp)
target_link_libraries(_scheduler PRIVATE environment_parts arrivalsim_scheduler)

list(JOIN ARRIVALSIM_LINKED_PACKAGES " " linked_packages)
configure_file(_built.py.in _built.py @ONLY)

install(FILES ${CMAKE_CURRENT_BINARY_DIR}/_built.py ${PROJECT_SOURCE_DIR}/scenarios/scenario.schema.json
  DESTINATION arrivalsim)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/scenarios/examples DESTINATION arrivalsim)
if(SKBUILD)
  install(PROGRAMS ${PROJECT_SOURCE_DIR}/scripts/slurm-run DESTINATION ${SKBUILD_SCRIPTS_DIR}
    RENAME arrivalsim-slurm-run)
endif()

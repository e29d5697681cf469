# pip builds this, through pyproject.toml. The paths of `install` are inside the wheel.
execute_process(COMMAND ${Python_EXECUTABLE} -m nanobind --cmake_dir
  OUTPUT_VARIABLE nanobind_ROOT OUTPUT_STRIP_TRAILING_WHITESPACE)
find_package(nanobind CONFIG REQUIRED)

nanobind_add_module(_engine NOMINSIZE NB_SUPPRESS_WARNINGS engine/module.cpp)
target_compile_options(_engine PRIVATE -Wconversion)
link_with_arrivalsim(_engine)
# With none of our symbols exported, calls inside the engine are as direct as in the program.
file(CONFIGURE OUTPUT exports.map CONTENT "{ global: PyInit__engine; local: *; };")
target_link_options(_engine PRIVATE LINKER:--version-script=${CMAKE_CURRENT_BINARY_DIR}/exports.map)
# A library from outside the system's folders is then found where it was built against.
set_target_properties(_engine PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)

list(JOIN ARRIVALSIM_LINKED_PACKAGES " " linked_packages)
configure_file(_built.py.in _built.py @ONLY)

install(TARGETS _engine DESTINATION arrivalsim)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/_built.py ${PROJECT_SOURCE_DIR}/scenarios/scenario.schema.json
  DESTINATION arrivalsim)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/scenarios/examples DESTINATION arrivalsim)
if(SKBUILD)
  install(PROGRAMS ${PROJECT_SOURCE_DIR}/scripts/slurm-run DESTINATION ${SKBUILD_SCRIPTS_DIR}
    RENAME arrivalsim-slurm-run)
endif()

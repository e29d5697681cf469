include(CMakePackageConfigHelpers)

# One shared library holds every folder, so that its users need none of our dependencies' headers.
add_library(library SHARED binary_interface.cpp)
link_with_arrivalsim(library)
target_compile_features(library INTERFACE cxx_std_20)
# It rises when an installed struct grows. See binary_interface.cpp.
set(soversion 4)
target_compile_definitions(library PRIVATE ARRIVALSIM_SOVERSION=${soversion})
set_target_properties(library PROPERTIES
  OUTPUT_NAME arrivalsim EXPORT_NAME arrivalsim VERSION ${PROJECT_VERSION} SOVERSION ${soversion})

add_executable(describe_program describe_program.cpp)
target_compile_options(describe_program PRIVATE -Wconversion)
target_link_libraries(describe_program PRIVATE arrivalsim_cli)
add_custom_command(OUTPUT arrivalsim.1 arrivalsim.bash scenario.schema.json
  COMMAND describe_program DEPENDS describe_program)
add_custom_target(descriptions ALL DEPENDS arrivalsim.1 arrivalsim.bash scenario.schema.json)
# The source tree keeps a copy of the schema, for the editors of those who have not built it.
add_custom_target(schema COMMAND ${CMAKE_COMMAND} -E copy scenario.schema.json ${PROJECT_SOURCE_DIR}/scenarios)
add_dependencies(schema descriptions)

set(root ${PROJECT_SOURCE_DIR})
set(here ${CMAKE_CURRENT_BINARY_DIR})
set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/arrivalsim)
write_basic_package_version_file(arrivalsimConfigVersion.cmake COMPATIBILITY AnyNewerVersion)

install(TARGETS arrivalsim)
install(TARGETS library EXPORT arrivalsim INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(EXPORT arrivalsim NAMESPACE arrivalsim:: FILE arrivalsimConfig.cmake DESTINATION ${package_folder})
install(FILES ${here}/arrivalsimConfigVersion.cmake DESTINATION ${package_folder})
install(DIRECTORY ${root}/include/arrivalsim TYPE INCLUDE)
install(PROGRAMS ${root}/scripts/slurm-run TYPE BIN RENAME arrivalsim-slurm-run)
install(DIRECTORY ${root}/scenarios/examples DESTINATION ${CMAKE_INSTALL_DATADIR}/arrivalsim)
install(FILES ${here}/scenario.schema.json DESTINATION ${CMAKE_INSTALL_DATADIR}/arrivalsim)
install(FILES ${root}/README.md ${root}/CONTRIBUTING.md TYPE DOC)
install(DIRECTORY ${root}/docs TYPE DOC)
install(FILES ${here}/arrivalsim.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${here}/arrivalsim.bash DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions RENAME arrivalsim)

set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The arrivalsim maintainers")
set(CPACK_PACKAGE_DESCRIPTION "Simulates thousands of days on an airport's runways and compares sequencing policies.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS tzdata)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS slurm-client)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
include(CPack)

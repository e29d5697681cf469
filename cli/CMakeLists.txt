arrivalsim_folder(cli)
target_link_libraries(arrivalsim_cli PUBLIC arrivalsim_analysis PRIVATE CLI11::CLI11)
# Reading a few flags needs no optimising, and CLI11 is slow to optimise. But the linker may give this file's copies of
# the standard library's templates to the whole program, so a release cannot do without.
set_source_files_properties(command_line.cpp PROPERTIES COMPILE_OPTIONS $<IF:$<CONFIG:Release>,-O1,-O0>)

add_executable(arrivalsim main.cpp)
target_compile_options(arrivalsim PRIVATE -Wconversion)
target_link_libraries(arrivalsim PRIVATE arrivalsim_cli)
set_target_properties(arrivalsim PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

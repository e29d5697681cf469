arrivalsim_folder(cli)
target_link_libraries(arrivalsim_cli PUBLIC arrivalsim_analysis PRIVATE CLI11::CLI11)

add_executable(arrivalsim main.cpp)
target_compile_options(arrivalsim PRIVATE -Wconversion)
link_with_arrivalsim(arrivalsim)
set_target_properties(arrivalsim PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

#include "arrivalsim/command_line.hpp"

int main(int argc, char** argv) { return arrivalsim::run_command_line(argc, argv); }

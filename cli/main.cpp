#include <cstdio>
#include <cstdlib>

#include "arrivalsim/command_line.hpp"

int main(int argc, char** argv) {
  const int status = arrivalsim::run_command_line(argc, argv);
#ifdef __SANITIZE_ADDRESS__
  return status;  // Leaks are looked for on the way out.
#else
  // The libraries that SimGrid brings take milliseconds to tidy up, and every file is closed by now.
  std::fflush(nullptr);
  std::_Exit(status);
#endif
}

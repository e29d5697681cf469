#pragma once

namespace arrivalsim {

/// The whole `arrivalsim` program, with any policies that were registered before. Returns its exit
/// status: 0 done, 1 failure, 2 bad input or usage, 3 `solve` has no schedule.
///
/// It forks worker processes, so call it before starting any thread.
int run_command_line(int argc, const char* const* argv);

}  // namespace arrivalsim

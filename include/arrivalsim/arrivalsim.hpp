#pragma once

// All that a program with a policy of its own needs. Link with the CMake target arrivalsim::arrivalsim.

#include "command_line.hpp"
#include "custom_policy.hpp"
#include "timing.hpp"

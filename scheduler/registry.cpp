#include "scheduler/registry.hpp"

namespace arrivalsim {

std::vector<std::string> policy_names() { return {"fcfs", "swap", "search", "exact"}; }

}  // namespace arrivalsim

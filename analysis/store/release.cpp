#include "analysis/store/release.hpp"

namespace arrivalsim {

std::string program_version() { return ARRIVALSIM_VERSION; }

}  // namespace arrivalsim

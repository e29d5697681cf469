#include "scenarios/yaml/callback.hpp"

namespace arrivalsim {

std::shared_ptr<const void> share_object(const void* object, void (*destroy)(const void*)) {
  return {object, destroy};
}

}  // namespace arrivalsim

#include "cli/text/front_end.hpp"

namespace arrivalsim {

std::optional<FrontEnd>& front_end() {
  static std::optional<FrontEnd> in_charge;
  return in_charge;
}

void hand_over(const Json& answer) {
  if (front_end()) front_end()->take_answer(json_text(answer));
}

}  // namespace arrivalsim

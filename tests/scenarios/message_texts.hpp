#pragma once

#include <string>
#include <vector>

#include "scheduler/problem/errors.hpp"

namespace arrivalsim {

inline std::vector<std::string> texts_of(const std::vector<Message>& messages) {
  std::vector<std::string> texts;
  texts.reserve(messages.size());
  for (const Message& message : messages) texts.push_back(message.text());
  return texts;
}

}  // namespace arrivalsim

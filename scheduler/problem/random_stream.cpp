#include "scheduler/problem/random_stream.hpp"

#include <boost/random/exponential_distribution.hpp>
#include <boost/random/normal_distribution.hpp>
#include <boost/random/uniform_01.hpp>
#include <boost/random/uniform_int_distribution.hpp>

// Boost's distributions, because the standard library's differ between compilers.

namespace arrivalsim {

double RandomStream::uniform() { return boost::random::uniform_01<double>()(*this); }

std::int64_t RandomStream::between(std::int64_t low, std::int64_t high) {
  return boost::random::uniform_int_distribution<std::int64_t>(low, high - 1)(*this);
}

double RandomStream::normal() { return boost::random::normal_distribution<double>()(*this); }

double RandomStream::exponential() { return boost::random::exponential_distribution<double>()(*this); }

}  // namespace arrivalsim

#include <gmock/gmock.h>

#include <type_traits>

#include "arrivalsim/timing.hpp"
#include "scheduler/problem/typed_instance.hpp"

namespace arrivalsim::problem_test {
namespace {

using namespace std::chrono_literals;
using ::testing::HasSubstr;
using ::testing::ThrowsMessage;

template <class List, class Index>
constexpr bool subscripts = requires(List list, Index index) {
  list[index];
};

TEST(Indices, OneKindDoesNotPassForAnother) {
  EXPECT_TRUE((subscripts<AircraftOrder, Place>));
  EXPECT_FALSE((subscripts<AircraftOrder, AircraftIndex>));
  EXPECT_FALSE((subscripts<ByFlight<int>, std::size_t>));
  EXPECT_FALSE((subscripts<std::vector<int>, CategoryIndex>));
  EXPECT_FALSE((std::is_convertible_v<FlightIndex, AircraftIndex>));
  EXPECT_FALSE((std::equality_comparable_with<Place, FlightIndex>));
}

TEST(UsersInstance, AFaultIsNamedAndNotReadPast) {
  Instance good;
  good.separation = kulida_2019();
  good.aircraft = {{0, 0s, 0s, 600s}, {2, 0s, 0s, 600s}};
  good.max_shift = 1;
  const auto with = [&](const Aircraft& second) {
    Instance instance = good;
    instance.aircraft[1] = second;
    return instance;
  };
  struct Case {
    Instance instance;
    Order order;
    const char* fault;
  };
  for (const Case& bad : std::vector<Case>{
           {good, {0, 2}, "names aircraft 2, but the instance has 2"},
           {good, {1, 1}, "names aircraft 1 twice"},
           {with({3, 0s, 0s, 600s}), {0, 1}, "aircraft 1 has category 3, but the separation table has 3"},
           {with({0, 0s, 0s, 600s, 1, -1}), {0, 1}, "aircraft 1 has a negative early_cost or late_cost"},
           {with({0, 0s, Seconds::max(), 600s}), {0, 1}, "aircraft 1 has a target more than"},
           {with({0, Seconds::min(), 0s, 600s}), {0, 1}, "aircraft 1 has an earliest time more than"}}) {
    const auto names_it = ThrowsMessage<std::invalid_argument>(HasSubstr(bad.fault));
    EXPECT_THAT([&] { return best_times(bad.instance, bad.order); }, names_it);
    EXPECT_THAT([&] { return honours_max_shift(bad.instance, bad.order); }, names_it);
  }
}

TEST(UsersInstance, WhatIsMerelyUnusualStillWorks) {
  // Not in first-come order, at Unix times, and with no latest time. The light waits 180 s for the heavy.
  Instance instance;
  instance.separation = kulida_2019();
  const Seconds noon{4'000'000'000};
  instance.aircraft = {{0, noon + 10s, noon + 10s, Seconds::max()}, {2, noon, noon, Seconds::max()}};
  EXPECT_EQ(best_times(instance, {1, 0}).value_or(Schedule{}).cost, 170);
  instance.aircraft[0].latest = 0s;
  EXPECT_FALSE(best_times(instance, {1, 0}));
}

}  // namespace
}  // namespace arrivalsim::problem_test

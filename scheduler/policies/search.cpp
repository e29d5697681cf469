#include "scheduler/policies/search.hpp"

#include <algorithm>

#include "scheduler/optimum/optimiser.hpp"
#include "scheduler/policies/swap.hpp"
#include "scheduler/problem/random_stream.hpp"

namespace arrivalsim {
namespace {

constexpr int beam_percent = 75;
constexpr std::size_t segment_length = 24;
constexpr std::size_t longest_move = 8;
constexpr std::int64_t moves_per_segment = 600;

std::size_t below(RandomStream& random, std::size_t limit) {
  return static_cast<std::size_t>(random.between(0, static_cast<std::int64_t>(limit)));
}

class Search : public Policy {
 public:
  explicit Search(const PolicyOptions& options) : seed_(options.seed) {}

  void propose(const Instance& instance, Budget& budget, Proposal& proposal) override {
    swap_.propose(instance, budget, proposal);
    proposal.lower_bound = 0;
    if (!budget.spend_on_basics(0)) return;
    Budget beams = budget.split_off(beam_percent);
    const Optimiser::Result result = optimiser_.improve(instance, {8, 3}, beams, proposal.order);
    budget.count_work_of(beams);
    proposal.proven = result.proven;
    proposal.lower_bound =
        result.feasible || !result.proven ? std::optional(result.lower_bound) : std::nullopt;
    timed_.stop_at(budget.deadline());
    if (result.proven || proposal.order.size() < 2 || !timed_.start(instance, proposal.order)) return;

    RandomStream random{seed_};
    while (!budget.exhausted() && timed_.cost() > result.lower_bound) anneal_a_segment(random, budget);
    proposal.order = timed_.order();
    proposal.proven = timed_.cost() == result.lower_bound;
  }

  [[nodiscard]] bool moves_flights_between_runways() const override { return true; }

 private:
  /// Accepts random moves under a falling threshold, and ends on the best order that it met.
  void anneal_a_segment(RandomStream& random, Budget& budget) {
    const AircraftOrder& order = timed_.order();
    const std::size_t length = std::min(order.size(), segment_length);
    const Place begin{below(random, order.size() - length + 1)};
    const Cost first_threshold = timed_.cost() / static_cast<Cost>(order.size()) * random.between(1, 17) / 8;
    Cost least = timed_.cost();
    best_.assign(&order[begin], &order[begin] + length);
    for (std::int64_t left = moves_per_segment; left > 0 && budget.spend(8 + timed_.work()); --left) {
      const std::size_t span = 2 + below(random, std::min(length, longest_move) - 1);
      const Place place = begin + below(random, length - span + 1);
      moved_.assign(&order[place], &order[place] + span);
      switch (random.between(0, 3)) {
        case 0:
          std::swap(moved_.front(), moved_.back());
          break;
        case 1:
          std::rotate(moved_.begin(), moved_.begin() + 1, moved_.end());
          break;
        default:
          std::rotate(moved_.begin(), moved_.end() - 1, moved_.end());
      }
      const Cost threshold = first_threshold *
                             std::max<std::int64_t>(0, 3 * left / 2 - moves_per_segment / 2) /
                             moves_per_segment;
      if (timed_.try_move(place, moved_, threshold + 1) && timed_.cost() <= least) {
        least = timed_.cost();
        best_.assign(&order[begin], &order[begin] + length);
      }
    }
    timed_.try_move(begin, best_);
  }

  std::uint64_t seed_;
  Swap swap_;
  Optimiser optimiser_;
  LocalTiming timed_;
  AircraftOrder best_, moved_;
};

}  // namespace

std::unique_ptr<Policy> make_search(const PolicyOptions& options) {
  return std::make_unique<Search>(options);
}

}  // namespace arrivalsim

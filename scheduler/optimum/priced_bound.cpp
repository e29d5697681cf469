#include "scheduler/optimum/priced_bound.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <utility>

#include "scheduler/timing/soonest.hpp"

namespace arrivalsim {
namespace {

constexpr std::size_t most_aircraft = 1000;
constexpr std::size_t most_nodes = 400'000;
constexpr std::size_t most_in_a_layer = 15'000;
/// Up to this many, a list with an entry for each key is quicker than a hash table.
constexpr std::uint64_t few_keys = std::uint64_t{1} << 20U;
/// A float holds every whole number to 2²⁴, and a double to 2⁵³. Within these limits no sum gets so far.
constexpr std::int64_t longest_span = std::int64_t{1} << 19;
constexpr std::int64_t exact_in_a_double = std::int64_t{1} << 52;
constexpr float never = 1 << 22;
constexpr double dearer_than_all = 0x1p70;

}  // namespace

bool PricedBound::takes(const Instance& instance, const Precedence& precedence) {
  const std::vector<Aircraft>& all = instance.aircraft;
  if (!precedence.windows_order_each_category() || instance.keeps_route_order || instance.max_shift ||
      has_several_runways(instance) || all.size() > most_aircraft)
    return false;
  const Seconds origin = all.front().target;
  Seconds furthest{0};
  std::uint64_t categories = 0;
  const auto [lightest, heaviest] = std::ranges::minmax(all, {}, &Aircraft::late_cost);
  const bool weights_differ = lightest.late_cost != heaviest.late_cost;
  if (lightest.late_cost == 0 || (weights_differ && instance.objective != Objective::squared)) return false;
  for (const Aircraft& aircraft : all) {
    categories |= category_bit(category_of(aircraft));
    furthest = std::max({furthest, abs(aircraft.earliest - origin), aircraft.target - origin});
  }
  for (const Restriction& rule : instance.restrictions) furthest = std::max(furthest, rule.to - origin);
  const std::int64_t span = (furthest + std::ssize(all) * longest_gap(instance)).count();
  // So that a Step fits 64 bits. Equal weights count as 1 in the doubles, but others count in full.
  return member_count(categories) <= most_chains && span < longest_span &&
         Cost{8} * std::ssize(all) * span * span * heaviest.late_cost <
             (weights_differ ? exact_in_a_double : endless);
}

std::size_t PricedBound::widest_layer_without(const Instance& instance, std::size_t usual) {
  const std::size_t count = instance.aircraft.size();
  return count <= mask_bits || is_one_stream(instance) ? usual : std::max(usual, count);
}

// Of two waiting aircraft, one holds up the other by at least the shortest gap behind either.
void PricedBound::sum_hindrances(Node& start) {
  ByChain<float> shortest{};
  for (std::size_t chain = 0; chain < chains_; ++chain) {
    shortest[chain] = static_cast<float>(
        shortest_gap_behind(instance_->separation, categories_[chain], categories_).count());
  }
  for (std::size_t chain = 0; chain < chains_; ++chain) {
    for (std::size_t other = 0; other < chains_; ++other)
      hindrances_[chain].set(other, std::min(shortest[chain], shortest[other]));
    for (std::size_t link = start.heads[chain]; links_[link].latest <= never; ++link) {
      start.queueing += start.hindrance[chain];
      start.hindrance = start.hindrance + hindrances_[chain];
    }
  }
}

void PricedBound::link_chains(const Instance& instance, const Precedence& precedence) {
  list_categories_in_use(instance, categories_);
  chains_ = categories_.size();
  least_gap_ = never;
  for (std::size_t leader = 0; leader < chains_; ++leader) {
    for (std::size_t follower = 0; follower < chains_; ++follower) {
      const auto gap = static_cast<float>(
          gap_between(instance.separation, categories_[leader], categories_[follower]).count());
      gaps_behind_[leader].set(follower, gap);
      gaps_before_[follower].set(leader, gap);
      wide_gaps_before_[follower].set(leader, gap);
      least_gap_ = std::min(least_gap_, gap);
    }
  }

  Node start{};
  const Link end{2 * never, 3 * never, 0, 0};
  links_.assign(1, end);
  link_of_.resize(instance.aircraft.size());
  std::uint64_t stride = 1;
  for (std::size_t chain = 0; chain < chains_; ++chain) {
    const std::size_t head = links_.size();
    start.heads[chain] = static_cast<std::uint16_t>(head);
    for (const AircraftIndex index : aircraft_indices(instance)) {
      const Aircraft& aircraft = aircraft_at(instance, index);
      if (category_of(aircraft) != categories_[chain]) continue;
      link_of_[index] = static_cast<std::uint16_t>(links_.size());
      links_.push_back({static_cast<float>(precedence.earliest(index) - origin_),
                        std::clamp(static_cast<float>(precedence.latest(index) - origin_), -never, never),
                        static_cast<double>(aircraft.target.count() - origin_),
                        static_cast<double>(aircraft.late_cost) / static_cast<double>(weight_)});
      start.targets += links_.back().target;
      start.weight += links_.back().weight;
      start.lightness += 1 / links_.back().weight;
      start.weighted_targets += links_.back().weight * links_.back().target;
    }
    for (std::size_t link = links_.size() - 1; link > head; --link)
      links_[link - 1].latest =
          std::min(links_[link - 1].latest, links_[link].latest - gaps_behind_[chain][chain]);
    links_.push_back(end);
    strides_[chain] = stride;
    stride *= links_.size() - head;
  }
  has_few_keys_ = stride <= few_keys;
  if (has_few_keys_ && number_by_key_.size() < stride) number_by_key_.resize(stride);
  start.ready = Simd(-never);
  for (std::size_t chain = 0; chain < most_chains; ++chain) {
    start.earliest.set(chain, links_[start.heads[chain]].earliest);
    start.latest.set(chain, links_[start.heads[chain]].latest);
  }
  sum_hindrances(start);
  if (next_.empty()) next_.resize(1);
  next_.front() = start;
}

// The best times for `guess` if only neighbours are separated, or else those in which nobody is early.
void PricedBound::guess_times(const Instance& instance, const Precedence& precedence, OrderView guess) {
  times_.resize(guess.size());
  Seconds time{-endless};
  Seconds soonest{-endless};
  bool is_feasible = true;
  for (const Place place : guess.indices()) {
    const Aircraft& next = aircraft_at(instance, guess[place]);
    const Seconds gap = place > Place{} ? gap_between(instance, guess[place - 1], guess[place]) : Seconds{0};
    time = std::max({time + gap, Seconds{precedence.earliest(guess[place])}, next.target});
    times_[place] = time = first_allowed(instance, category_of(next), time);
    soonest = std::max(soonest + gap, next.earliest);
    is_feasible &= soonest <= next.latest;
  }
  if (soonest < time && is_feasible && counts_early_ && instance.restrictions.empty())
    timing_.time(instance, guess, times_);
}

// A second before a landing is priced at what it would cost all those that it holds up in the guess.
void PricedBound::set_prices(const Instance& instance, const Precedence& precedence, OrderView guess) {
  guess_times(instance, precedence, guess);
  prices_.resize(guess.size());
  double price = 0;
  double targets = 0;
  double weight = 0;
  for (const Place place : guess.indices().reversed()) {
    const Aircraft& next = aircraft_at(instance, guess[place]);
    const auto delay = static_cast<double>((times_[place] - next.target).count());
    const bool is_held =
        place == Place{} ||
        times_[place] <= times_[place - 1] + gap_between(instance, guess[place - 1], guess[place]);
    const Link& link = links_[link_of_[guess[place]]];
    price = is_held
                ? std::max(0.0, price + (squared_ ? 2 * link.weight * delay : std::clamp(delay, -1.0, 1.0)))
                : 0;
    targets += link.weight * link.target;
    weight += link.weight;
    const double time = link.target + delay;
    prices_[as_size(place)] = {price + (squared_ ? 2 * (targets - weight * time) : 0), time};
  }
}

// Whoever has landed, the k-th landing comes by the k-th of all the latest times.
void PricedBound::find_deadlines() {
  deadlines_.clear();
  for (const std::uint16_t link : link_of_) deadlines_.push_back(links_[link].latest);
  std::ranges::sort(deadlines_);
  for (std::size_t done = deadlines_.size() - 1; done-- > 0;)
    deadlines_[done] = std::min(deadlines_[done], deadlines_[done + 1] - least_gap_);
}

inline double PricedBound::cost_at(const Link& link, double time) const {
  const double delay = counts_early_ ? std::abs(time - link.target) : std::max(0.0, time - link.target);
  return squared_ ? link.weight * delay * delay : delay;
}

// When its cost, less `price` for each second, is least.
inline double PricedBound::cheapest_time(const Link& link, double price) const {
  if (price < 0 && (!counts_early_ || (!squared_ && price < -1))) return -never;
  if (!squared_) return link.target;
  return link.target + (link.weight == 1 ? price / 2 : std::round(price / (2 * link.weight)));
}

// Even with the shortest gaps first, and the delay shared out as cheaply as can be.
inline bool PricedBound::is_hopeless(const Node& node, float soonest, std::size_t done) const {
  const auto left = static_cast<double>(instance_->aircraft.size() - done);
  const double delay = std::max(0.0, left * soonest + node.queueing - node.targets);
  const double room = ceiling_ - node.cost;
  return soonest > deadlines_[done] ||
         (squared_ ? delay * delay > node.lightness * room * (1 + 1e-6) : delay > room);
}

// Which of `next_` has that key. If none has, the answer is `reached_`, and the caller must add it there.
[[gnu::always_inline]] inline std::uint32_t PricedBound::number_in_next_layer(std::uint64_t key) {
  const auto is_wanted = [&](std::uint32_t node) { return next_[node].key == key; };
  if (has_few_keys_) {
    // The list is never cleared, so an entry counts only if the node that it names agrees.
    std::uint32_t& number = number_by_key_[key];
    if (number >= reached_ || !is_wanted(number)) number = reached_;
    return number;
  }
  const std::uint64_t hash = key * 0x9e3779b97f4a7c15U >> 40U;
  if (const std::optional<std::uint32_t> known = next_index_.find(hash, is_wanted)) return *known;
  next_index_.add(hash);
  return reached_;
}

[[gnu::always_inline]] inline void PricedBound::add_edge(const Node& from, std::size_t chain, float time) {
  const std::uint16_t link = from.heads[chain];
  const std::uint64_t key = from.key + strides_[chain];
  const double delay = std::max<double>(time, links_[link].target) - links_[link].target;
  const double cost = from.cost + (squared_ ? links_[link].weight * delay * delay : delay);
  const Simd<float> ready = Simd(time) + gaps_behind_[chain];
  const std::uint32_t child_number = number_in_next_layer(key);
  if (child_number == reached_) {
    Node& fresh = next_[reached_++];
    fresh = from;
    ++fresh.heads[chain];
    fresh.key = key;
    fresh.ready = ready;
    fresh.earliest.set(chain, links_[link + 1U].earliest);
    fresh.latest.set(chain, links_[link + 1U].latest);
    fresh.cost = cost;
    fresh.hindrance = from.hindrance - hindrances_[chain];
    fresh.queueing -= fresh.hindrance[chain];
    fresh.targets -= links_[link].target;
    fresh.weight -= links_[link].weight;
    fresh.lightness -= 1 / links_[link].weight;
    fresh.weighted_targets -= links_[link].weight * links_[link].target;
  } else {
    Node& child = next_[child_number];
    child.ready = child.ready.at_most(ready);
    child.cost = std::min(child.cost, cost);
  }
  edges_[edge_count_++] = {first_of_next_ + child_number, static_cast<std::uint16_t>(chain), link, time};
}

Simd<float> PricedBound::when_open(Simd<float> times) const {
  for (std::size_t chain = 0; chain < chains_; ++chain) {
    if (times[chain] >= restrictions_end_) continue;
    const Seconds time{origin_ + static_cast<std::int64_t>(times[chain])};
    times.set(chain,
              static_cast<float>(first_allowed(*instance_, categories_[chain], time).count() - origin_));
  }
  return times;
}

[[gnu::always_inline]] inline void PricedBound::expand(const Node& node, std::size_t done) {
  const auto [base, time] = prices_[done];
  summaries_.push_back(
      {squared_ ? std::max(0.0, base + 2 * (node.weight * time - node.weighted_targets)) : base,
       edge_count_});
  Simd<float> times = node.ready.at_least(node.earliest);
  float soonest = least_of(times);
  if (soonest < restrictions_end_) soonest = least_of(times = when_open(times));
  constexpr unsigned all_chains = (1U << most_chains) - 1;
  if (bits_where_at_most(times, node.latest) != all_chains || is_hopeless(node, soonest, done)) return;

  // The aircraft whose window closes first must be this one, or else still have time.
  const float tightest = least_of(node.latest);
  const unsigned leaves_time = bits_where_at_most(times, Simd(tightest - least_gap_)) |
                               bits_where_at_most(node.latest, Simd(tightest));
  for (unsigned left = leaves_time & bits_where_at_most(times, Simd(deadlines_[done])); left != 0;
       left &= left - 1) {
    const auto chain = static_cast<std::size_t>(std::countr_zero(left));
    add_edge(node, chain, times[chain]);
  }
}

bool PricedBound::list_nodes(Budget& budget) {
  summaries_.clear();
  edge_count_ = 0;
  const std::int64_t to_keep = budget.work_left() / 4;  // For a search without it.
  reached_ = 1;
  for (std::size_t done = 0; done < instance_->aircraft.size() && reached_ > 0; ++done) {
    std::swap(current_, next_);
    const std::size_t nodes = std::exchange(reached_, 0);
    if (nodes > most_in_a_layer) return false;
    if (next_.size() < nodes * chains_) next_.resize(nodes * chains_);
    if (edges_.size() < edge_count_ + nodes * chains_) edges_.resize(edge_count_ + nodes * chains_);
    first_of_next_ = static_cast<NodeId>(summaries_.size() + nodes);
    next_index_.clear(nodes * chains_ / 2);
    const std::size_t edges_before = edge_count_;
    for (const Node& node : std::span(current_).first(nodes)) expand(node, done);
    const auto work = static_cast<std::int64_t>(4 * nodes + 2 * (edge_count_ - edges_before));
    if (!budget.spend(work) || budget.work_left() < to_keep || summaries_.size() + reached_ > most_nodes)
      return false;
  }
  // The node with everyone done, if any order reaches it, and the end of its edges.
  summaries_.resize(summaries_.size() + reached_ + 1, {0, edge_count_});
  return true;
}

void PricedBound::find_endings() {
  std::size_t node = summaries_.size() - 1;
  if (endings_.size() < node) endings_.resize(node);
  if (reached_ > 0) endings_[--node] = {Simd(0.0), Simd(never)};
  while (node-- > 0) {
    const double price = summaries_[node].price;
    const Simd prices(price);
    Ending ending{Simd(dearer_than_all), Simd(-2 * never)};
    for (const Edge& edge : edges_from(static_cast<NodeId>(node))) {
      const Link& link = links_[edge.link];
      const Ending& rest = endings_[edge.child];
      const float latest = std::min(link.latest, rest.latest[edge.chain]);
      if (latest < edge.soonest) continue;
      const double own_price = price - summaries_[edge.child].price;
      const double time =
          std::min<double>(std::max<double>(cheapest_time(link, own_price), edge.soonest), latest);
      const double value = cost_at(link, time) - own_price * time + rest.value[edge.chain];
      ending.value = ending.value.at_most(Simd(value) + prices * wide_gaps_before_[edge.chain]);
      ending.latest = ending.latest.at_least(Simd(latest) - gaps_before_[edge.chain]);
    }
    endings_[node] = ending;
  }
}

bool PricedBound::build(const Instance& instance, const Precedence& precedence, OrderView guess, Cost ceiling,
                        Budget& budget) {
  if (!takes(instance, precedence)) return false;
  instance_ = &instance;
  origin_ = instance.aircraft.front().target.count();
  squared_ = instance.objective == Objective::squared;
  weight_ = instance.aircraft.front().late_cost;
  if (std::ranges::any_of(instance.aircraft, [&](const Aircraft& one) { return one.late_cost != weight_; }))
    weight_ = 1;
  counts_early_ = std::ranges::all_of(instance.aircraft,
                                      [](const Aircraft& one) { return one.early_cost >= one.late_cost; });
  const Cost whole_units = ceiling / weight_;
  ceiling_ = static_cast<double>(whole_units);
  restrictions_end_ = -never;
  for (const Restriction& rule : instance.restrictions)
    restrictions_end_ = std::max(restrictions_end_, static_cast<float>(rule.to.count() - origin_));
  link_chains(instance, precedence);
  set_prices(instance, precedence, guess);
  find_deadlines();
  if (!list_nodes(budget)) return false;
  find_endings();
  return true;
}

std::optional<PricedBound::NodeId> PricedBound::node_after(OrderView prefix) const {
  NodeId node = root;
  for (const AircraftIndex index : prefix) {
    const Step next = step(node, index);
    if (next.latest == -endless) return std::nullopt;
    node = next.node;
  }
  return node;
}

Cost PricedBound::Step::drop_past(Cost ceiling, Curve& landed) const {
  Cost least = unbounded;
  std::erase_if(landed, [&](Arc arc) {
    arc.value += rest_after(arc.from);
    arc.slope += price;
    const Cost total = arc.at(arc.cheapest_time());
    if (total <= ceiling) least = std::min(least, total);
    return total > ceiling;
  });
  return least;
}

PricedBound::Step PricedBound::step(NodeId node, AircraftIndex aircraft) const {
  for (const Edge& edge : edges_from(node)) {
    if (edge.link != link_of_[aircraft]) continue;
    const Ending& rest = endings_[edge.child];
    if (rest.latest[edge.chain] < edge.soonest) break;
    const std::int64_t price = weight_ * static_cast<std::int64_t>(summaries_[edge.child].price);
    return {edge.child, weight_ * static_cast<std::int64_t>(rest.value[edge.chain]), price,
            origin_ + static_cast<std::int64_t>(rest.latest[edge.chain]), origin_};
  }
  return {};
}

}  // namespace arrivalsim

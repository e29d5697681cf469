#include "python/engine/episodes.hpp"

#include <unistd.h>

#include "python/engine/observation.hpp"
#include "scheduler/policies/registry.hpp"
#include "sim/model/day_score.hpp"
#include "sim/simulator.hpp"
#include "sim/traffic/draws.hpp"

namespace arrivalsim {
namespace {

using Command = Channel::Command;

class Episodes {
 public:
  Episodes(Scenario scenario, Channel& channel, int caller,
           std::function<void(const AskedInstance&)> send_instance)
      : scenario_(std::move(scenario)),
        channel_(channel),
        caller_(caller),
        send_instance_(std::move(send_instance)) {}

  void serve() {
    const std::string name = "agent";
    register_users_policy(name, {std::bind_front(&Episodes::ask, this), LateFirstCome::is_fcfs});
    scenario_.policies = {{.name = name, .use = name, .max_shift = std::nullopt}};
    with_simulator(scenario_, {.endings = &endings_}, [&](Simulator& simulator) {
      for (await_command();;) fly_day(simulator);
    });
  }

 private:
  /// Starts and ends with a command to begin a day.
  void fly_day(Simulator& simulator) {
    Channel::Header& header = *channel_.header;
    scenario_.seed = header.seed;
    day_ = generate_day(scenario_, header.day);
    is_abandoned_ = false;
    endings_.clear();
    cost_ = 0;
    header.now = 0;
    const DayResult& result = simulator.fly(day_, 0);
    if (is_abandoned_) return;
    endings_.clear();
    cost_ = day_score(scenario_, day_, result).cost;
    // A day that never asks for an order still takes one step.
    do {
      show({}, Seconds{header.now}, true);
    } while (await_command() != Command::begin_day);
  }

  /// A day that the agent has left runs out in first-come order, so that every actor ends as usual.
  Order ask(const Instance& instance, const Occasion& occasion) {
    while (!is_abandoned_) {
      show(instance, occasion.now, false);
      const Command command = await_command();
      if (command == Command::order) return order_by_priorities(instance, channel_.priorities);
      if (command == Command::send_instance) send_instance_({instance, occasion});
      is_abandoned_ = command == Command::begin_day;
    }
    return first_come_order(instance);
  }

  void show(const Instance& instance, Seconds now, bool is_day_over) {
    for (const Ending& ending : endings_) cost_ += cost_of_ending(scenario_, day_, ending);
    endings_.clear();
    Channel::Header& header = *channel_.header;
    header.cost = static_cast<double>(cost_in_seconds(scenario_, cost_));
    header.now = now.count();
    header.open_flights = std::ssize(instance.aircraft);
    header.is_day_over = is_day_over;
    observe(instance, now, channel_.aircraft, channel_.gaps);
    channel_.hand_over();
  }

  Command await_command() {
    for (bool has_come = channel_.spin_for_turn(); !has_come; has_come = channel_.sleep_for_turn()) {
      if (getppid() != caller_) _exit(0);
    }
    return channel_.header->command;
  }

  Scenario scenario_;
  Channel& channel_;
  int caller_;
  std::function<void(const AskedInstance&)> send_instance_;
  Day day_;
  bool is_abandoned_ = false;
  /// Those that `cost_` does not have yet.
  std::vector<Ending> endings_;
  Cost cost_ = 0;
};

}  // namespace

void serve_episodes(Scenario scenario, Channel& channel, int caller,
                    const std::function<void(const AskedInstance&)>& send_instance) {
  Episodes(std::move(scenario), channel, caller, send_instance).serve();
}

}  // namespace arrivalsim

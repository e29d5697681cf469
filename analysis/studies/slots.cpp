#include "analysis/studies/slots.hpp"

#include <fmt/core.h>

#include <numeric>

#include "analysis/report/report.hpp"
#include "analysis/slots/slot_answer.hpp"
#include "analysis/slots/wishlist.hpp"
#include "analysis/statistics/airfield_summary.hpp"
#include "analysis/statistics/weather_summary.hpp"
#include "analysis/store/migrations.hpp"
#include "analysis/store/output_folder.hpp"
#include "analysis/store/plain_timetables.hpp"
#include "analysis/store/release.hpp"
#include "analysis/workers/interruption.hpp"
#include "scenarios/scenario_file.hpp"
#include "scenarios/sections/traffic_section.hpp"
#include "scenarios/text/decimal.hpp"
#include "scenarios/text/text_file.hpp"
#include "sim/model/demand.hpp"

namespace arrivalsim {
namespace {

constexpr const char* periods_name = "periods.csv";
constexpr const char* requests_name = "requests.csv";

/// For a scenario that gives no `days`. A period's mean is then good to about 5%.
constexpr std::size_t usual_slot_days = 200;
/// Every outcome of every day is kept, so that a trial can start from it.
constexpr std::size_t most_flights_kept = 25'000'000;

void check_is_a_schedule(const ScenarioFile& file, const std::string& origin) {
  const Scenario& scenario = file.scenario;
  const auto refuse = [&](const std::string& key, const char* cause) {
    throw InputError({origin, 0, key}, cause);
  };
  if (any_timetable(scenario) == nullptr)
    refuse("traffic",
           R"(slots needs a schedule, named in "file"; for generated traffic, use `arrivalsim capacity`)");
  const char* const is_scaled = "slots adds flights to a schedule as it is listed, so leave this at 1";
  if (scenario.scale != 1) refuse("scale", is_scaled);
  for (const Operation operation : both_operations) {
    if (!file.timetables[operation]) continue;
    const Traffic& traffic = *scenario.traffic_of(operation);
    if (traffic.scale != 1) refuse(section_name(operation) + ".scale", is_scaled);
    if (traffic.slot.count() != 0)
      refuse(section_name(operation) + ".slot",
             "slots needs each flight's own time, which counts do not give");
  }
}

/// Whole passes, so that every date weighs the same.
std::size_t days_for_slots(const RunRequest& request, const ScenarioFile& file) {
  const Scenario& scenario = file.scenario;
  const InputPlace place =
      request.has_flag("--days") ? flag_place("--days") : InputPlace{request.scenario.string(), 0, "days"};
  const std::size_t pass = days_in_a_pass(scenario).value_or(1);
  if (scenario.days < dates_to_fly(scenario)) {
    throw InputError(
        place,
        fmt::format(
            R"(slots flies each of the {}'s {} dates; give at least that many days, or choose some with its "dates")",
            source_of_dates(scenario), dates_to_fly(scenario)));
  }
  if (!varies_between_repeats(scenario)) return pass;
  const std::size_t wanted = file.states_days ? scenario.days : usual_slot_days;
  const std::size_t days = (wanted + pass - 1) / pass * pass;
  const double daily =
      daily_demand(scenario, Operation::arrival) + daily_demand(scenario, Operation::departure);
  if (daily * static_cast<double>(days) > most_flights_kept) {
    throw InputError(
        place, fmt::format("slots holds every day in memory, up to {} flights; give at most {:.0f} days",
                           with_commas(most_flights_kept), std::floor(most_flights_kept / daily)));
  }
  return days;
}

/// As many as the first `days`, and with their dates and weather, but with other luck.
DayRange fresh_days(const Scenario& scenario, std::size_t days) {
  const std::size_t round =
      std::lcm(any_timetable(scenario)->size(), scenario.weather ? scenario.weather->dates.size() : 1);
  const std::size_t first = (days + round - 1) / round * round + 1;
  return {first, first + days};
}

/// One study, from the schedule as it was read to its answer.
class SlotStudy {
 public:
  SlotStudy(const RunRequest& request, const SlotOptions& options, const ScenarioFile& file,
            const Listener& listener)
      : options_(options),
        file_(file),
        listener_(listener),
        day_starts_(file.day_starts()),
        days_(days_for_slots(request, file)),
        varies_(varies_between_repeats(file.scenario)),
        setup_{{file.scenario, day_starts_, options.period}, {1, days_ + 1}, request.jobs} {
    if (!options.wishlist) return;
    Wishlist wishlist = read_wishlist(read_bytes(*options.wishlist, max_table_bytes),
                                      options.wishlist->string(), file, day_starts_);
    requests_ = std::move(wishlist.requests);
    for (const Message& warning : wishlist.warnings) {
      listener.warn(warning);
      doubts_.push_back(warning_in_file(warning, "the wish list").to_store);
    }
  }

  /// The scenario with its flights as they stand, and with room in its tables for every request.
  [[nodiscard]] Scenario scenario_for_search() const {
    ByOperation<Timetable> timetables = timetables_of(file_.scenario);
    for (const SlotRequest& request : requests_) {
      // One flight of each leg will do, at any time that the reader accepts.
      ByOperation<bool> is_listed{};
      for (const Seconds move : moves_) {
        for (const AddedFlight& added : flights_of(request, move, file_.scenario, day_starts_)) {
          if (is_listed[added.operation] || !has_runway(file_.scenario, added)) continue;
          list_flights(timetables, {added});
          is_listed[added.operation] = true;
        }
      }
    }
    Scenario scenario = with_plain_timetables(file_, timetables, {}, "slots").scenario;
    for (const Operation operation : both_operations) {
      if (Traffic* const traffic = scenario.traffic_of(operation))
        traffic->source = file_.scenario.traffic_of(operation)->source;
    }
    return scenario;
  }

  Json answer(Scenario scenario) {
    FlownSchedule schedule(std::move(scenario), counting("days as it stands", setup_));
    const PeriodDelays as_it_stands = schedule.delays();
    const Criterion criterion(options_.limits, as_it_stands.total);
    FlownSchedule without_requests = schedule;

    for (const SlotRequest& request : requests_) {
      listener_.progress("requests", decisions_.size(), requests_.size());
      decisions_.push_back(decide(request, moves_, day_starts_, criterion, schedule));
    }
    const std::optional<PeriodDelays> after =
        requests_.empty() ? std::nullopt : std::optional(check_on_fresh_days(criterion));

    const auto [first, end] = periods_in_use(after ? after->total : as_it_stands.total);
    const SpareSlots spare = find_spare_slots(without_requests, criterion, first, end,
                                              std::bind_front(listener_.progress, "counts of spare slots"));
    Json answer = settings_json();
    answer["periods"] =
        periods_json(setup_.grid, first, end, criterion, as_it_stands, spare, after ? &*after : nullptr);
    answer["requests"] = Json::array();
    for (std::size_t index = 0; index < requests_.size(); ++index)
      answer["requests"].push_back(request_json(setup_.grid, requests_[index], decisions_[index]));
    answer["verdict"] = slots_verdict(answer);
    if (!varies_)
      doubt(
          "nothing in the schedule is random, so there are no fresh days to check on, and a minute's move "
          "can turn the answer; give the flights a lateness_sd, such as 8min");
    answer["warnings"] = file_.warnings_to_store;
    for (const std::string& text : doubts_) answer["warnings"].push_back(text);
    return answer;
  }

  /// With the requests that are granted so far.
  [[nodiscard]] ScenarioFile granted_schedule() const {
    ByOperation<Timetable> timetables = timetables_of(file_.scenario);
    for (const Decision& decision : decisions_) list_flights(timetables, decision.flights);
    return with_plain_timetables(file_, timetables, {}, "slots");
  }

  [[nodiscard]] std::size_t days() const { return days_; }

 private:
  void doubt(const std::string& text) {
    doubts_.push_back(text);
    listener_.warn({.cause = text});
  }

  /// `setup`, with the progress of its first pass over the days.
  [[nodiscard]] TrialSetup counting(const char* counted, TrialSetup setup) const {
    setup.on_day = [this, counted, done = std::make_shared<std::size_t>(0)] {
      if (*done < days_) listener_.progress(counted, ++*done, days_);
    };
    return setup;
  }

  // It flies the very scenario that will be written.
  PeriodDelays check_on_fresh_days(const Criterion& criterion) {
    TrialSetup fresh = setup_;
    if (varies_) fresh.days = fresh_days(file_.scenario, days_);
    const auto fly = [&](const Scenario& scenario) {
      return FlownSchedule(scenario, counting("fresh days", fresh)).delays();
    };
    const PeriodDelays before = fly(file_.scenario);
    for (;;) {
      PeriodDelays after = fly(granted_schedule().scenario);
      // With no fresh days, an interval would only be of the differences between dates.
      const std::vector<Obstacle> breaches =
          varies_ ? sure_breaches(criterion, before, after) : std::vector<Obstacle>();
      const auto of_grants = std::ranges::find_if(breaches, [&](const Obstacle& breach) {
        return breach.side.in(after.total).mean() > breach.side.in(before.total).mean();
      });
      if (of_grants != breaches.end() &&
          std::ranges::any_of(decisions_, [](const Decision& one) { return one.moved_by.has_value(); })) {
        take_one_back(*of_grants, setup_.grid, decisions_);
        continue;
      }
      for (const Obstacle& breach : breaches) {
        doubt(
            fmt::format("on the fresh days, the {} from {} surely break the limit, with {:.0f} s, though no "
                        "grant adds to them; give more days",
                        plural_name(breach.side.operation), period_text(setup_.grid, breach.side.period),
                        breach.delay.value_or(0)));
      }
      return after;
    }
  }

  /// The first that has a flight, and the one after the last.
  static std::pair<std::size_t, std::size_t> periods_in_use(const PeriodSums& sums) {
    const auto has_flights = [](const ByOperation<DelaySum>& period) {
      return period != ByOperation<DelaySum>{};
    };
    return {std::ranges::find_if(sums, has_flights) - sums.begin(),
            sums.rend() - std::find_if(sums.rbegin(), sums.rend(), has_flights)};
  }

  [[nodiscard]] Json settings_json() const {
    const Scenario& scenario = file_.scenario;
    const Timetable& dates = *any_timetable(scenario);
    Json answer{{"format_version", answer_format},
                {"version", program_version()},
                {"scenario", scenario.name},
                {"policy", scenario.policies.front().name},
                {"seed", scenario.seed},
                {"days", days_},
                {"fresh_days", varies_ && !requests_.empty() ? days_ : 0},
                {"dates", dates.front().date.empty() ? Json()
                                                     : Json{{"from", dates.front().date},
                                                            {"to", dates.back().date},
                                                            {"count", dates.size()}}},
                {"max_mean_delay", options_.limits[Operation::arrival]},
                {"max_departure_delay", options_.limits[Operation::departure]},
                {"per", options_.period.count()},
                {"retime", options_.retime.count()}};
    if (scenario.airfield.is_named()) answer.update(airfield_json(scenario));
    answer.update(weather_and_flow_json(scenario));
    return answer;
  }

  const SlotOptions& options_;
  const ScenarioFile& file_;
  const Listener& listener_;
  Seconds day_starts_;
  std::size_t days_;
  bool varies_;
  TrialSetup setup_;
  std::vector<Seconds> moves_ = moves_up_to(options_.retime);
  std::vector<SlotRequest> requests_;
  std::vector<Decision> decisions_;
  std::vector<std::string> doubts_;
};

}  // namespace

Results slots(const RunRequest& request, const SlotOptions& options, const Listener& listener) {
  // Read.
  std::vector<Override> overrides = request.overrides;
  overrides.push_back({"draws", "by-id", "slots"});
  const ScenarioFile file = read_scenario(request.scenario, overrides);
  check_is_a_schedule(file, request.scenario.string());
  SlotStudy study(request, options, file, listener);
  listener.tell_of(file);
  Scenario scenario = study.scenario_for_search();

  OutputFolder::Names names = plain_copy_names(file);
  names.insert({slots_name, periods_name, requests_name, report_name});
  std::vector<std::filesystem::path> inputs = file.inputs;
  if (options.wishlist) inputs.push_back(*options.wishlist);
  const std::filesystem::path folder = request.folder_for(file.scenario.name, "-slots");
  OutputFolder out(folder, names, inputs);

  // Search. The guard spans every trial, so that a Ctrl-C at the very end of one stops the next.
  const InterruptionGuard guard;
  const Json answer = study.answer(std::move(scenario));

  // Write.
  const ScenarioFile granted = study.granted_schedule();
  out.clear();
  for (const auto& [name, bytes] : granted.copies()) write_whole_file(out / name, bytes);
  write_whole_file(out / scenario_copy_name, fmt::format("{}days: {}\n", granted.definition, study.days()));
  write_whole_file(out / periods_name, periods_csv(answer));
  write_whole_file(out / requests_name, requests_csv(answer));
  write_whole_file(out / slots_name, json_text(answer));
  write_whole_file(out / report_name, slots_report(folder));
  return {folder, answer};
}

std::string slots_report(const std::filesystem::path& folder) {
  const std::filesystem::path file = folder / slots_name;
  const Json answer = read_answer(file);
  if (!answer.contains("verdict")) throw InputError({file.string()}, "it is damaged; run slots again");
  // As text too, because a script's numbers cannot hold every seed.
  return report_page_for("slots", {{"slots", answer}, {"seed", answer.value("seed", Json()).dump()}});
}

}  // namespace arrivalsim

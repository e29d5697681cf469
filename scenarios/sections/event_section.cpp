#include "scenarios/sections/event_section.hpp"

#include "scenarios/yaml/key_table.hpp"

namespace arrivalsim {
namespace {

using namespace std::chrono_literals;

Form<bool> closed_runway() {
  return form::plain<bool>([](const Field& field) { return field.choice({"closed"}, "runway state") == 0; },
                           [](bool) { return "closed"; }, form::schema_of_words({"closed"}));
}

KeyTable<RunwayEvent> event_keys() {
  constexpr auto rule = &RunwayEvent::restriction;
  return {{
              Key("from", &Restriction::from, form::time_of_day(), "When it starts.").required().inside(rule),
              Key("to", &Restriction::to, form::time_of_day(),
                  "When it ends. Before from, it is the next morning, and the event holds at both ends of "
                  "the day.")
                  .required()
                  .inside(rule),
              Key("runway", &Restriction::closed, closed_runway(), "No flight uses the runway.")
                  .written_if(&Restriction::closed)
                  .inside(rule),
              Key("min_separation", &Restriction::min_separation, form::duration(1s, 1h),
                  "Each landing is at least this far behind the one before, or with `for: departures` each "
                  "take-off.")
                  .written_if(std::not_fn(&Restriction::closed))
                  .inside(rule),
              Key("probability", &RunwayEvent::probability, form::number(0, 1),
                  "Chance that it happens on a day.")
                  .by_default("1"),
              Key("notice", &RunwayEvent::notice, form::duration(0s, 24h),
                  "How long before its start the planner learns of it. Default: from the start of the day."),
              Key("for", &Restriction::only, form::one_of<Operation>("operation", operation_plurals),
                  "The one operation that it is for. Default: a closure is for both, and min_separation for "
                  "arrivals.")
                  .inside(rule),
          },
          {.exactly_one_of = {"runway", "min_separation"}}};
}

}  // namespace

Form<std::vector<RunwayEvent>> events_form() {
  const Form<RunwayEvent> stated = event_keys().form();
  Form<RunwayEvent> event = stated.then([](const Field& field, RunwayEvent& read) {
    Restriction& rule = read.restriction;
    read.is_nightly = rule.to < rule.from && rule.from <= 24h && rule.to + 24h > rule.from;
    if (!read.is_nightly) return field.check_from_before_to();
    rule.to += 24h;
  });
  event.write = [=](RunwayEvent written, const Names& categories) {
    if (written.is_nightly) written.restriction.to -= 24h;
    return stated.write(written, categories);
  };
  return form::list(event, 0, event_limit);
}

}  // namespace arrivalsim

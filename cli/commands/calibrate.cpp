#include "analysis/studies/calibrate.hpp"

#include <fmt/core.h>

#include "analysis/calibration/verdict.hpp"
#include "analysis/store/output_folder.hpp"
#include "cli/flags/shared_flags.hpp"
#include "cli/text/front_end.hpp"
#include "cli/text/result_text.hpp"
#include "cli/text/terminal.hpp"
#include "cli/text/weather_text.hpp"
#include "scenarios/text/spelling.hpp"

namespace arrivalsim {
namespace {

void print_scores(std::string_view operation, const Json& scores) {
  const auto number = [](const Json& value, int decimals) {
    return value.is_null() ? std::string("-") : fmt::format("{:.{}f}", value.get<double>(), decimals);
  };
  Table table{{std::string(operation), "score", "dates", "flights", "observed, s", "simulated, s",
               "correlation by date", "by hour"}};
  for (const auto& [key, name] : {std::pair{"fit", "fitted"}, std::pair{"held_out", "held out"}}) {
    const Json& side = scores[key];
    for (const char* score : {"known", "blind"}) {
      table.push_back({name, score, side["dates"].dump(), side["flights"].dump(),
                       number(side["observed_mean"], 0), number(side[score]["mean"], 0),
                       number(side[score]["daily_correlation"], 2),
                       number(side[score]["hourly_correlation"], 2)});
    }
  }
  fmt::print("\n");
  print_table(table, 2);
}

std::string fitted_text(const Json& validation) {
  std::string text = fmt::format("stretch {:.3f}", validation["stretch"].get<double>());
  if (const Json& tight = validation["pressure_stretch"]; !tight.is_null())
    text += fmt::format(", or {:.3f} in a long queue,", tight.get<double>());
  if (const Json& wind = validation["wind_aloft"]; !wind.is_null())
    text += fmt::format(" with wind aloft {:g},", wind.get<double>());
  return text;
}

void print_calibration(const Calibration& calibration) {
  const Json& validation = calibration.validation;
  fmt::print("{}: {} under {}, fitted on the dates up to {}\n\n{}\n",
             printable(validation["scenario"].get<std::string>()), fitted_text(validation),
             printable(validation["policy"].get<std::string>()), validation["fit_until"].get<std::string>(),
             validation["verdict"].get<std::string>());
  for (const std::string_view operation : operation_plurals) {
    if (validation.contains(operation)) print_scores(operation, validation[operation]);
  }
  fmt::print(
      "\nKnown uses each date's own factor, so it speaks for what-ifs on those days.\n"
      "Blind knows nothing of a date{}, so it speaks for a forecast.\n",
      validation.contains("weather") ? " but its weather" : "");
  if (validation["pressure_stretch"].is_null() && !can_forecast(validation))
    fmt::print("It may do better with --fit pressure, which lets spacing tighten as the queue grows.\n");
  print_weather_record(validation);
  fmt::print("\nScenario: {}\n", printable((calibration.folder / scenario_copy_name).string()));
  print_report_path(calibration.folder / report_name);
}

Fit read_fit(const Arguments& arguments) {
  const std::string text = arguments.text("--fit", "stretch");
  if (folded(text) != "stretch" && folded(text) != "pressure")
    throw InputError(flag_place("--fit"),
                     fmt::format("found {}; expected stretch or pressure", in_quotes(text)));
  return folded(text) == "pressure" ? Fit::pressure : Fit::stretch;
}

ExitStatus calibrate_from_flags(const Arguments& arguments) {
  const Calibration calibration =
      calibrate(read_run_request(arguments),
                arguments.has("--fit-until") ? std::optional(arguments.text("--fit-until")) : std::nullopt,
                read_fit(arguments), terminal_listener());
  hand_over(calibration.validation);
  if (arguments.has("--json")) {
    fmt::print("{}", json_text(calibration.validation));
  } else {
    print_calibration(calibration);
  }
  return done;
}

}  // namespace

Command calibrate_command() {
  std::vector<Parameter> parameters = scenario_parameters();
  std::erase_if(parameters, [](const Parameter& parameter) { return parameter.name == "--days"; });
  parameters.insert(
      parameters.end(),
      {{"--fit-until", "DATE", "The last date to fit on; later ones score the fit (default: the first half)"},
       {"--fit", "WHAT",
        "stretch, or pressure to fit also the stretch in a queue and the wind aloft (default: stretch)"},
       {"--out", "DIR", "Folder for the calibrated scenario and its scores"},
       jobs_parameter(),
       {"--json", "", "Print validation.json"}});
  return {"calibrate", "Fit a scenario to observed times, and score it on dates that the fit never saw",
          "arrivalsim calibrate observed.yaml --fit-until 2019-03-31 --out calibrated", parameters,
          calibrate_from_flags};
}

}  // namespace arrivalsim

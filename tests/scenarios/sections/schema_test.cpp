#include <gtest/gtest.h>

#include <fstream>
#include <map>
#include <nlohmann/json.hpp>
#include <set>
#include <sstream>

#include "scenarios/scenario_file.hpp"
#include "scenarios/sections/scenario_section.hpp"
#include "scheduler/problem/errors.hpp"

namespace arrivalsim::scenario_schema_test {
namespace {

using nlohmann::json;
using Words = std::set<std::string>;

/// What a schema allows, by key path.
struct Vocabulary {
  std::map<std::string, Words> keys;
  std::map<std::string, Words> values;
  Words undescribed;
};

std::string below(const std::string& path, const std::string& step) {
  return path.empty() ? step : path + "." + step;
}

void collect(const json& schema, const json& root, const std::string& path, Vocabulary& found) {
  if (schema.contains("$ref")) {
    collect(root.at(json::json_pointer(schema["$ref"].get<std::string>().substr(1))), root, path, found);
  }
  for (const json& option : schema.value("anyOf", json::array())) collect(option, root, path, found);
  for (const json& value : schema.value("enum", json::array()))
    found.values[path].insert(value.get<std::string>());
  if (schema.value("type", json()) == "boolean") found.values[path].insert({"false", "true"});
  if (schema.contains("items")) collect(schema["items"], root, below(path, "0"), found);
  if (schema.value("additionalProperties", json()).is_object())
    collect(schema["additionalProperties"], root, below(path, "0"), found);
  if (!schema.contains("properties")) return;
  for (const auto& [key, property] : schema["properties"].items()) {
    found.keys[path].insert(key);
    if (!property.contains("description")) found.undescribed.insert(below(path, key));
    collect(property, root, below(path, key), found);
  }
}

Vocabulary schema_vocabulary() {
  const json schema = json::parse(scenario_schema());
  Vocabulary found;
  collect(schema, schema, "", found);
  return found;
}

/// What the reader offers in place of a nonsense `value` at `path`. Empty where it has no fixed list.
Words offered(const std::string& path, const std::string& value) {
  const std::string period = path.ends_with("intensity") ? "intensity: low" : "rate: 1";
  const char* const weather = path.starts_with("weather.wind.") ? "\nweather: {wind: {from: 0, speed: 0}}"
                              : path.starts_with("weather")     ? "\nweather: {file: t.csv}"
                              : path.ends_with("time_based")    ? "\nseparation: {scheme: icao}"
                                                                : "";
  const char* const events = path.starts_with("events.0.min_separation")
                                 ? "\nevents: [{from: 0600, to: 0700, min_separation: {arrivals: 3min}}]"
                                 : "\nevents: [{from: 0600, to: 0700, runway: closed, dates: [{}]}]";
  const char* const runways =
      "\nrunways: {0: {}, 1: {}}\nbetween_runways: [{runways: [0, 1]}]"
      "\nrunway_modes: [{from: 0600, to: 0700, use: {0: both}}]";
  std::vector<Override> changes{{path, value, "probe"}};
  // An event's dates are one range, or a list of them.
  if (!path.starts_with("events.0.dates.0"))
    changes.insert(changes.begin(), {"events.0.dates", "null", "probe"});
  for (const std::string& traffic :
       {"{periods: [{from: 0600, to: 0700, " + period + "}]}", std::string("{file: t.csv}")}) {
    const std::string text =
        (path.starts_with("departures") ? "departures: " : "traffic: ") + traffic + events + weather +
        (path.starts_with("airspace") ? "\nairspace: {routes: {only: {}}}" : "") +
        (path.starts_with("between_runways") || path.starts_with("runway_modes") ? runways : "");
    try {
      static_cast<void>(read_scenario("s.yaml", changes, [&](const auto& file, std::size_t) {
        return file == "s.yaml" ? text : "time,type\n06:01,A320\n";
      }));
    } catch (const InputError& error) {
      const std::string message = error.what();
      const std::string lead = "expected one of: ";
      const std::size_t start = message.find(lead);
      const auto says = [&](const char* words) { return message.find(words) != std::string::npos; };
      if (says(R"(or "same")")) return {"same"};
      // Categories and runways depend on the scenario, so a schema cannot list them.
      if (start == std::string::npos || says("unknown category") || says("expected one of: 0, 1")) continue;
      Words words;
      std::istringstream list(message.substr(start + lead.size()));
      for (std::string word; std::getline(list >> std::ws, word, ',');) words.insert(word);
      return words;
    }
  }
  return {};
}

/// Walks down from `path` by what the reader offers, with no help from the schema.
void probe(const std::string& path, Vocabulary& found) {
  if (Words values = offered(path, "qqqq"); !values.empty()) found.values[path] = std::move(values);
  const Words keys = offered(below(path, "qqqq"), path.ends_with("0.use") ? "both" : "1");
  if (!keys.empty()) found.keys[path] = keys;
  for (const std::string& key : keys) probe(below(path, key), found);
  if ((keys.empty() && !path.ends_with(".0")) || path == "events.0.dates") probe(below(path, "0"), found);
}

TEST(ScenarioSchema, TheCopyInTheSourceTreeIsUpToDate) {
  const json copy = json::parse(std::ifstream(ARRIVALSIM_SOURCE_DIR "/scenarios/scenario.schema.json"));
  EXPECT_EQ(json::diff(copy, json::parse(scenario_schema())).dump(), "[]") << "Run: scripts/build schema";
}

TEST(ScenarioSchema, HasTheReadersKeysAndValues) {
  const Vocabulary schema = schema_vocabulary();
  Vocabulary reader;
  probe("", reader);
  EXPECT_EQ(schema.keys, reader.keys);
  EXPECT_EQ(schema.values, reader.values);
  EXPECT_EQ(schema.undescribed, Words{});
}

}  // namespace
}  // namespace arrivalsim::scenario_schema_test

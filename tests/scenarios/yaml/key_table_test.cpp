#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "scenarios/yaml/key_table.hpp"
#include "scheduler/problem/errors.hpp"

namespace arrivalsim::key_table_test {
namespace {

using namespace std::chrono_literals;
using ::testing::HasSubstr;
using ::testing::ThrowsMessage;

struct Kettle {
  Seconds boil{0};
  std::optional<double> litres;
};

const Form<Kettle>& kettle_form() {
  static const Form<Kettle> kettle = KeyTable<Kettle>{
      {Key("boil", &Kettle::boil, form::duration(1min, 5min), "How long it takes.").by_default("2min"),
       Key("litres", &Kettle::litres, form::number(0, 2),
           "What it holds.")}}.form();
  return kettle;
}

std::string resolved(const std::string& yaml) {
  const YamlEntry tree = parse_yaml(yaml, {std::make_shared<std::string>("k.yaml"), 1});
  Kettle kettle;
  kettle_form().read(Field(tree), kettle, {});
  return kettle_form().write(kettle, {});
}

TEST(KeyTable, OneEntryGivesReadingDefaultLimitsResolvedTextAndSchema) {
  EXPECT_EQ(resolved("{litres: 1.50, Boil: 180s}"), "{boil: 3min, litres: 1.5}");
  EXPECT_EQ(resolved("{}"), "{boil: 2min}");
  EXPECT_THAT([] { resolved("boil: 6min"); },
              ThrowsMessage<InputError>(HasSubstr("k.yaml:1: boil: expected a duration from 1min to 5min")));
  EXPECT_THAT([] { resolved("liters: 1"); }, ThrowsMessage<InputError>(HasSubstr("did you mean \"litres\"")));
  const auto properties = nlohmann::json::parse('{' + kettle_form().schema + '}').at("properties");
  EXPECT_EQ(properties.at("boil").at("default"), "2min");
  EXPECT_EQ(properties.at("litres").at("maximum"), 2);
}

TEST(KeyTable, AnObjectionHoldsInsideALargerSection) {
  struct Kitchen {
    Kettle kettle;
  };
  const auto is_empty = [](const Kettle& kettle) { return kettle.litres ? "" : "needs water"; };
  KeyTable<Kitchen> kitchen;
  kitchen.add(&Kitchen::kettle, {Key("boil", &Kettle::boil, form::duration(1min, 5min), "").unless(is_empty)},
              [](const Kitchen&) { return ""; });
  const YamlEntry tree = parse_yaml("boil: 3min", {std::make_shared<std::string>("k.yaml"), 1});
  Kitchen dry;
  EXPECT_THAT([&] { kitchen.form().read(Field(tree), dry, {}); },
              ThrowsMessage<InputError>(HasSubstr("needs water")));
  EXPECT_EQ(kitchen.form().write(dry, {}), "{}");
  Kitchen wet{{0s, 1}};
  kitchen.form().read(Field(tree), wet, {});
  EXPECT_EQ(kitchen.form().write(wet, {}), "{boil: 3min}");
}

}  // namespace
}  // namespace arrivalsim::key_table_test

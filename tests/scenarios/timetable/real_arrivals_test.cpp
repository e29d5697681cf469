#include <gmock/gmock.h>

#include <algorithm>
#include <filesystem>
#include <set>
#include <string>
#include <vector>

#include "scenarios/aircraft/aircraft_types.hpp"
#include "scenarios/text/csv.hpp"
#include "scenarios/text/spelling.hpp"
#include "scenarios/text/text_file.hpp"
#include "scenarios/timetable/timetable.hpp"
#include "tests/scenarios/message_texts.hpp"

namespace arrivalsim::real_arrivals_test {
namespace {

using Names = std::set<std::string>;

TEST(AircraftTypes, EveryCodeFindsItsOwnTypeOnce) {
  Names codes;
  for (const auto& type : aircraft_types()) {
    auto own = type.iata_codes;
    for (const auto code : own) EXPECT_EQ(code.size(), 3U) << type.designator;
    own.push_back(type.designator);
    for (const auto code : own) {
      EXPECT_TRUE(codes.emplace(code).second) << code;
      EXPECT_EQ(find_aircraft_type(folded(code)), &type) << code;
    }
  }
  EXPECT_EQ(find_aircraft_type("73H")->designator, "B738");
  EXPECT_EQ(find_aircraft_type("NA"), nullptr);
}

class RealData : public testing::Test {
 protected:
  void SetUp() override {
    if (!std::filesystem::exists(folder_)) GTEST_SKIP() << folder_ << " is absent";
  }

  [[nodiscard]] std::string bytes(const std::string& name) const {
    return read_bytes(folder_ / name, 10'000'000);
  }

  /// One column's cells, from a file whose first line is its header.
  [[nodiscard]] std::vector<std::string> column(const std::string& name, const std::string& heading,
                                                char delimiter = ',') const {
    const auto text = decode_text(bytes(name), name).text;
    CsvReader reader{{text}, delimiter, name};
    CsvRow row;
    reader.next(row);
    const auto index =
        static_cast<std::size_t>(std::find(row.cells.begin(), row.cells.end(), heading) - row.cells.begin());
    std::vector<std::string> cells;
    while (reader.next(row)) cells.push_back(row.cells.at(index));
    return cells;
  }

 private:
  std::filesystem::path folder_{ARRIVALSIM_SOURCE_DIR "/../shared/data"};
};

TEST_F(RealData, FiveAirportsGiveTheirFlightsAndDays) {
  struct Airport {
    std::string file;
    const char *id, *time;
    void (*adjust)(TimetableOptions&);
    std::size_t flights, days;
    const char *first_date, *warning;
  };
  const std::vector<Airport> airports{
      {"dublin-2017-07.csv", "CALLSIGN", "STA",
       [](TimetableOptions& options) {
         options.type_column = "TYP";
         options.unknown_type = CategoryIndex{1};
       },
       10'796, 33, "2017-06-30", "traffic.lateness_sd"},
      {"heathrow-2017-08-01.csv", "callsign", "period_finish",
       [](TimetableOptions& options) {
         options.type_column = "aircraft_type";
         options.skip_unknown_types = true;
       },
       686, 1, "2017-08-01", "skipped 73 rows"},
      {"barcelona-2025-08-10.csv", "ARCID", "ETA",
       [](TimetableOptions& options) {
         options.category_column = "CAT";
         options.where = {{"ADES", {"LEBL"}}};
         options.categories = {"A", "B", "C", "D", "E", "F"};
         options.scheme = WakeScheme::recat_eu;
       },
       551, 1, "", "rounded to 5 min"},
      {"prague-2023-10-20.csv", "flight_number", "scheduled",
       [](TimetableOptions& options) { options.type_column = "plane"; }, 158, 2, "2023-10-20",
       "traffic.day_starts"},
      {"dallas-bts-2024.csv", "Flight Number", "Scheduled Arrival Time",
       [](TimetableOptions& options) {
         options.date_columns = {"Date (MM/DD/YYYY)"};
         options.category = CategoryIndex{1};
       },
       6'807, 305, "2024-01-01", "as a footer"},
  };
  for (const auto& airport : airports) {
    SCOPED_TRACE(airport.file);
    TimetableOptions options;
    options.categories = {"light", "medium", "heavy", "super"};
    options.scheme = WakeScheme::icao;
    options.id_column = airport.id;
    options.time_column = airport.time;
    airport.adjust(options);
    const auto file = read_timetable(bytes("arrivals/" + airport.file), airport.file, options);
    EXPECT_EQ(file.rows.used, airport.flights);
    EXPECT_EQ(file.days.size(), airport.days);
    EXPECT_EQ(file.days.front().date, airport.first_date);
    EXPECT_THAT(texts_of(file.warnings), testing::Contains(testing::HasSubstr(airport.warning)));
  }
}

TEST_F(RealData, TheTableKnowsNearlyEveryTypedFlight) {
  for (const auto& cells : {column("arrivals/dublin-2017-07.csv", "TYP"),
                            column("arrivals/heathrow-2017-08-01.csv", "aircraft_type"),
                            column("arrivals/barcelona-2025-08-10.csv", "ATYP", ';'),
                            column("arrivals/prague-2023-10-20.csv", "plane")}) {
    const auto typed = std::ssize(cells) - std::count(cells.begin(), cells.end(), "NA");
    const auto known = std::count_if(cells.begin(), cells.end(),
                                     [](const auto& cell) { return find_aircraft_type(cell) != nullptr; });
    EXPECT_GT(typed, 100);
    EXPECT_GE(known * 1000, typed * 995);
  }
}

TEST_F(RealData, TheTableAgreesWithTheFaa) {
  const std::string file = "aircraft-types/faa-characteristics.csv";
  const auto codes = column(file, "ICAO_Code");
  const auto icao = column(file, "ICAO_WTC");
  const auto faa = column(file, "FAA_Weight");
  std::size_t compared = 0;
  Names other_icao, other_faa;
  for (std::size_t i = 0; i < codes.size(); ++i) {
    const auto* type = find_aircraft_type(codes[i]);
    if (type == nullptr) continue;
    ++compared;
    // The FAA writes "Light/Medium" for a type whose versions differ, and "Small+" for the top of small.
    if (folded(icao[i]).find(type->classes.icao) == std::string::npos) other_icao.insert(codes[i]);
    if (!folded(faa[i] == "Super" ? "heavy" : faa[i]).starts_with(type->classes.faa))
      other_faa.insert(codes[i]);
  }
  EXPECT_GE(compared, 290U);
  EXPECT_EQ(other_icao, Names{});
  // Listed there as small, but at 50,706 lb, well over small's 41,000.
  EXPECT_EQ(other_faa, Names{"SB20"});
}

TEST_F(RealData, TheTableAgreesWithBarcelonasRecatClasses) {
  const std::string file = "arrivals/barcelona-2025-08-10.csv";
  const auto codes = column(file, "ATYP", ';');
  const auto classes = column(file, "CAT", ';');
  Names other;
  for (std::size_t i = 0; i < codes.size(); ++i) {
    const auto* type = find_aircraft_type(codes[i]);
    if (type == nullptr || type->classes.recat_eu != classes[i]) other.insert(codes[i]);
  }
  // E there, but at 14 t the Citation Latitude is under E's 15 t.
  EXPECT_EQ(other, Names{"C68A"});
}

}  // namespace
}  // namespace arrivalsim::real_arrivals_test

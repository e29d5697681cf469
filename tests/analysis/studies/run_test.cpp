#include <gmock/gmock.h>

#include "analysis/studies/run.hpp"
#include "tests/analysis/scratch_folder.hpp"

namespace arrivalsim::run_test {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;

// This program is linked without cli/, as another front end would be.
TEST(Run, TellsItsListenerEverythingAndPrintsNothing) {
  const ScratchFolder folder;
  RunRequest request;
  request.scenario = folder.write("s.yaml", "traffic: {periods: [{from: 06:00, to: 07:00, rate: 20}]}");
  request.overrides = {{"days", "2", "--days"}, {"planning.freeze", "1h", "--set"}};
  request.out = folder.path / "out";
  std::vector<std::string> heard;
  Listener listener;
  listener.warn = [&](const Message& warning) { heard.push_back(warning.text()); };
  listener.progress = [&](const std::string& counted, std::size_t done, std::size_t wanted) {
    heard.push_back(std::to_string(done) + " of " + std::to_string(wanted) + ' ' + counted);
  };
  ::testing::internal::CaptureStdout();
  ::testing::internal::CaptureStderr();
  const Results results = run(request, listener);
  EXPECT_EQ(::testing::internal::GetCapturedStderr() + ::testing::internal::GetCapturedStdout(), "");
  EXPECT_THAT(heard, ElementsAre(HasSubstr("covers the horizon"), "1 of 2 days", "2 of 2 days"));
  EXPECT_EQ(results.summary, Json::parse(read_stored_file(results.folder / "summary.json")));
}

}  // namespace
}  // namespace arrivalsim::run_test

#include "analysis/studies/merge.hpp"

#include "cli/flags/command.hpp"
#include "cli/text/result_text.hpp"

namespace arrivalsim {
namespace {

ExitStatus merge_from_flags(const Arguments& arguments) {
  const std::vector<std::string> shards = arguments.all("DIR");
  print_results(merge({shards.begin(), shards.end()}, arguments.text("--out")));
  return done;
}

}  // namespace

Command merge_command() {
  return {"merge",
          "Join the shards of one run, sweep or comparison",
          "arrivalsim merge results/hub-shard-* --out results/hub",
          {{"DIR", "", "The shards' folders, in any order", true},
           {"--out", "DIR", "Folder for the results", false, true}},
          merge_from_flags};
}

}  // namespace arrivalsim

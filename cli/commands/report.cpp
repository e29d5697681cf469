#include "analysis/studies/report_again.hpp"
#include "cli/flags/command.hpp"
#include "cli/text/result_text.hpp"

namespace arrivalsim {
namespace {

ExitStatus report_from_flags(const Arguments& arguments) {
  print_report_path(report_again(arguments.text("DIR")));
  return done;
}

}  // namespace

Command report_command() {
  return {"report",
          "Write report.html again from a folder of results",
          "arrivalsim report results/hub",
          {{"DIR", "", "The folder of results"}},
          report_from_flags};
}

}  // namespace arrivalsim

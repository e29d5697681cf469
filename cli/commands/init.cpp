#include <fmt/core.h>

#include "cli/flags/command.hpp"
#include "cli/text/terminal.hpp"
#include "scenarios/first_scenario.hpp"
#include "scenarios/formats/file_table.hpp"
#include "scenarios/text/text_file.hpp"
#include "scenarios/text/utf8.hpp"
#include "scheduler/problem/errors.hpp"

namespace arrivalsim {
namespace {

ExitStatus init_from_flags(const Arguments& arguments) {
  if (!arguments.has("FILE")) {
    for (const std::string flag : {"--airport", "--sheet"}) {
      if (arguments.has(flag))
        throw InputError(flag_place(flag), "chooses from a file of flights, so it needs FILE");
    }
    fmt::print("{}", starter_scenario());
    return done;
  }
  const std::string file = arguments.text("FILE");
  const std::string bytes = read_bytes(file, max_table_bytes);
  if (!std::filesystem::is_regular_file(file))
    throw InputError({file}, "a scenario must be able to read it again; save the flights in a file");
  // There is no telling in which folder the scenario will be saved.
  const std::filesystem::path whole = std::filesystem::absolute(file);
  DraftRequest request{file, std::filesystem::canonical(whole.parent_path()) / whole.filename()};
  if (!is_utf8(request.path.string()))
    throw InputError({file},
                     "its path is not UTF-8, so a scenario cannot name it; rename the file or its folder");
  if (arguments.has("--airport")) request.airport = arguments.text("--airport");
  if (arguments.has("--sheet")) request.sheet = arguments.text("--sheet");
  const DraftedScenario drafted = draft_scenario(bytes, request);
  fmt::print("{}", drafted.text);
  for (const Message& warning : drafted.warnings) print_warning(warning);
  return done;
}

}  // namespace

Command init_command() {
  return {"init",
          "Print a first scenario, for your file of flights if you have one",
          "arrivalsim init flights.csv --airport EIDW > my.yaml",
          {{.name = "FILE",
            .value = "",
            .help = "CSV, a workbook or JSON (default: a made-up day)",
            .may_be_left_out = true},
           {"--airport", "CODE", "The airport, as the file spells it; \"all\" takes every row"},
           {"--sheet", "NAME", "A workbook's sheet, or a list in JSON (default: the longest)"}},
          init_from_flags};
}

}  // namespace arrivalsim

// Writes the manual page and the bash completion from the commands' own descriptions, and the JSON Schema
// from those of the scenario's keys.

#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "analysis/statistics/json.hpp"
#include "analysis/store/files.hpp"
#include "analysis/store/release.hpp"
#include "cli/all_commands.hpp"
#include "scenarios/sections/scenario_section.hpp"

namespace arrivalsim {
namespace {

std::string roff(std::string_view text) {
  std::string escaped;
  for (const char letter : text) escaped += letter == '-' ? std::string("\\-") : std::string(1, letter);
  return escaped;
}

std::string manual_page() {
  std::string page = fmt::format(
      ".TH ARRIVALSIM 1 \"\" \"arrivalsim {}\"\n.SH NAME\narrivalsim \\- runway sequencing simulator\n"
      ".SH SYNOPSIS\n.B arrivalsim\n.I COMMAND\n[\\fIFLAG\\fR...]\n.SH DESCRIPTION\n{}\n.SH COMMANDS\n",
      program_version(), roff(program_summary));
  for (const Command& command : all_commands()) {
    page += fmt::format(".SS {}\n{}.\n", command.name, roff(command.summary));
    for (const Parameter& parameter : command.parameters) {
      page += fmt::format(".TP\n\\fB{}\\fR \\fI{}\\fR\n{}.\n", roff(parameter.name), roff(parameter.value),
                          roff(parameter.help));
    }
    page += fmt::format(".PP\nExample: \\fB{}\\fR\n", roff(command.example));
  }
  return page +
         ".SH EXIT STATUS\n0 done, 1 failure, 2 bad input or usage, 3 \\fBsolve\\fR has no schedule.\n"
         ".SH FILES\nUnder the installation's prefix, \\fIshare/arrivalsim/examples\\fR holds scenarios, "
         "and\n"
         "\\fIshare/doc/arrivalsim\\fR the manual.\n";
}

std::string completion() {
  std::string names;
  std::string cases;
  for (const Command& command : all_commands()) {
    std::string flags;
    for (const Parameter& parameter : command.parameters) {
      if (!parameter.is_flag()) continue;
      flags += parameter.name + ' ';
      if (parameter.value.find('|') == std::string::npos) continue;
      std::string choices = parameter.value;
      std::ranges::replace(choices, '|', ' ');
      cases += fmt::format("    {}\\ {}\\ *) words='{}' ;;\n", command.name, parameter.name, choices);
    }
    names += command.name + ' ';
    cases += fmt::format("    {}\\ *\\ -*) words='{}--help' ;;\n", command.name, flags);
  }
  return fmt::format(
      "_arrivalsim() {{\n  local words=''\n  case \"${{COMP_WORDS[1]}} $3 $2\" in\n{}  esac\n"
      "  ((COMP_CWORD > 1)) || words='{}--help --version'\n"
      "  mapfile -t COMPREPLY < <(compgen -W \"$words\" -- \"$2\")\n}}\n"
      "complete -o default -F _arrivalsim arrivalsim\n",
      cases, names);
}

}  // namespace
}  // namespace arrivalsim

int main() {
  try {
    arrivalsim::write_whole_file("arrivalsim.1", arrivalsim::manual_page());
    arrivalsim::write_whole_file("arrivalsim.bash", arrivalsim::completion());
    arrivalsim::write_whole_file(
        "scenario.schema.json",
        arrivalsim::json_text(arrivalsim::Json::parse(arrivalsim::scenario_schema())));
  } catch (const std::exception& error) {
    std::fputs(error.what(), stderr);
    return 1;
  }
}

#include "arrivalsim/command_line.hpp"

#include <CLI/CLI.hpp>
#include <algorithm>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <cstring>

#include "analysis/store/release.hpp"
#include "cli/all_commands.hpp"
#include "cli/text/terminal.hpp"
#include "scenarios/text/spelling.hpp"
#include "scheduler/problem/errors.hpp"

namespace arrivalsim {
namespace {

/// CLI11 takes the operand "[a,b]" for the two operands "a" and "b", and "++" for the end of a command. So
/// such a word goes through it with this mark added, which no argument can hold.
constexpr char shield = '\0';

/// In the reverse order, as CLI11 wants them.
std::vector<std::string> shielded_words(int argc, const char* const* argv) {
  std::vector<std::string> words;
  for (int index = argc - 1; index > 0; --index) {
    std::string& word = words.emplace_back(argv[index]);
    if ((word.starts_with('[') && word.ends_with(']')) || word == "++") word += shield;
  }
  return words;
}

std::vector<std::string> unshielded(std::vector<std::string> words) {
  for (std::string& word : words) std::erase(word, shield);
  return words;
}

// CLI11 is slow to declare a flag, so only a command that is among the `words` gets its own.
void declare(CLI::App& app, const Command& command, const std::vector<std::string>& words) {
  CLI::App* const subcommand = app.add_subcommand(command.name, command.summary);
  subcommand->footer("Example:\n  " + command.example);
  if (std::ranges::find(words, command.name) == words.end()) return;
  for (const Parameter& parameter : command.parameters) {
    if (parameter.is_flag() && parameter.value.empty()) {
      subcommand->add_flag(parameter.name, parameter.help)->disable_flag_override();
      continue;
    }
    CLI::Option* const option = subcommand->add_option(parameter.name, CLI::callback_t(), parameter.help);
    option->type_name(parameter.value)
        ->required(parameter.is_flag() ? parameter.required : !parameter.may_be_left_out);
    if (parameter.repeats) option->take_all();
    if (parameter.repeats && !parameter.is_flag()) option->expected(-1)->allow_extra_args();
  }
}

/// Names the near miss of a command or flag, which CLI11 does not.
void refuse_unknown(const std::vector<std::string>& words, const CLI::App& app,
                    const std::vector<Command>& commands) {
  const bool has_command = !app.get_subcommands().empty();
  const std::string word = words.front().substr(0, words.front().find('='));
  std::vector<std::string> known;
  for (const Command& command : commands) {
    if (!has_command) known.push_back(command.name);
    if (!app.got_subcommand(command.name)) continue;
    if (const auto lacked = command.lacked_flags.find(word); lacked != command.lacked_flags.end())
      throw InputError(flag_place(word), lacked->second);
    for (const Parameter& parameter : command.parameters) known.push_back(parameter.name);
  }
  const std::optional<std::string> meant = near_miss(word, known);
  const char* const kind = word.starts_with('-') ? "flag" : has_command ? "operand" : "command";
  throw InputError({}, in_quotes(word) + ": unknown " + kind +
                           (meant ? "; did you mean \"" + *meant + "\"?" : "; see --help"));
}

ExitStatus parse_and_run(int argc, const char* const* argv) {
  const std::vector<Command> commands = all_commands();
  CLI::App app(program_summary, "arrivalsim");
  app.allow_extras()->require_subcommand(0, 1);
  app.get_formatter()->column_width(32);
  std::vector<std::string> words = shielded_words(argc, argv);
  for (const Command& command : commands) declare(app, command, words);
  app.set_version_flag("--version", "arrivalsim " + program_version());
  app.footer("Example:\n  " + commands.front().example +
             "\n\n`arrivalsim COMMAND --help` describes a command.");
  try {
    app.parse(std::move(words));
  } catch (const CLI::ParseError& error) {
    if (error.get_exit_code() != 0) throw InputError({}, std::string(error.what()) + "; see --help");
    app.exit(error);
    return done;
  }
  std::vector<std::string> unknown = unshielded(app.remaining(true));
  std::erase(unknown, "--");
  if (!unknown.empty()) refuse_unknown(unknown, app, commands);
  for (const Command& command : commands) {
    if (!app.got_subcommand(command.name)) continue;
    std::map<std::string, std::vector<std::string>> values;
    for (const Parameter& parameter : command.parameters) {
      const CLI::Option* const option = app.get_subcommand(command.name)->get_option(parameter.name);
      if (option->count() > 1 && !parameter.repeats)
        throw InputError(flag_place(parameter.name), "given more than once");
      if (option->count() > 0) values[parameter.name] = unshielded(option->results());
    }
    return command.run(Arguments(values));
  }
  std::fputs(app.help().c_str(), stderr);
  return bad_input;
}

}  // namespace

int run_command_line(int argc, const char* const* argv) {
  std::signal(SIGXFSZ, SIG_IGN);  // A file size limit is then a failed write like any other.
  try {
    const ExitStatus status = parse_and_run(argc, argv);
    if (std::fflush(stdout) == 0 && std::ferror(stdout) == 0) return status;
    print_error({.cause = std::string("cannot write to standard output: ") + std::strerror(errno)});
  } catch (const InputError& error) {
    print_error(error.fault());
    return bad_input;
  } catch (const std::bad_alloc&) {
    print_error({.cause = "out of memory"});
  } catch (const std::exception& error) {
    print_error(fault_of(error));
  }
  return failure;
}

}  // namespace arrivalsim

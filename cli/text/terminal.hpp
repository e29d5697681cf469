#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "analysis/studies/request.hpp"
#include "scenarios/text/spelling.hpp"

namespace arrivalsim {

/// `text` as one word for a shell.
[[nodiscard]] std::string shell_word(std::string_view text);

/// These, and `terminal_listener`, go to the `front_end` where there is one.
void print_error(const Fault& fault);
void print_warning(const Message& message);

using Table = std::vector<std::vector<std::string>>;

/// To standard output, in columns. The first `left_aligned` are flush left, and the rest flush right.
void print_table(const Table& rows, std::size_t left_aligned = 1);

/// Prints a study's warnings and remarks to standard error, and there draws its progress if that is a
/// terminal. The bar is wiped when the listener goes, so pass this straight to the study.
[[nodiscard]] Listener terminal_listener();

}  // namespace arrivalsim

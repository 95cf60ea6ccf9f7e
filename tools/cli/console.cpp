#include "cli/console.hpp"

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <string>
#include <system_error>
#include <utility>

#include <unistd.h>

#include "common/vocabulary.hpp"
#include "stopwatch.hpp"

namespace planarflow::cli {
namespace {

constexpr std::string_view erase_line = "\r\033[K";

struct ProgressBar {
  bool on_terminal = isatty(STDERR_FILENO) != 0;
  planar::Stopwatch stopwatch;
  double next_draw_seconds = 0.5;
  bool visible = false;
};

ProgressBar& bar() {
  static ProgressBar instance;
  return instance;
}

bool write(std::FILE* stream, std::string_view text) {
  return std::fwrite(text.data(), 1, text.size(), stream) == text.size() &&
         std::fflush(stream) == 0;
}

/// Whatever the input has put into a report, only its line ends steer the terminal.
std::string printable_lines(std::string_view text) {
  std::string safe;
  for (std::size_t end = 0; (end = text.find('\n')) != std::string_view::npos;
       text.remove_prefix(end + 1))
    safe.append(printable(text.substr(0, end))).push_back('\n');
  return safe + printable(text);
}

void hide_bar() {
  if (std::exchange(bar().visible, false)) write(stderr, erase_line);
}

}  // namespace

void print_result(std::string_view text) {
  hide_bar();
  if (!write(stdout, printable_lines(text))) {
    fail("standard output cannot be written: {}", std::generic_category().message(errno));
  }
}

void print_message(std::string_view text) {
  hide_bar();
  write(stderr, printable_lines(text));
}

void show_progress(std::string_view step, double done) {
  constexpr double seconds_between_draws = 0.1;
  constexpr int width = 30;
  if (!bar().on_terminal || bar().stopwatch.seconds() < bar().next_draw_seconds) return;
  bar().next_draw_seconds = bar().stopwatch.seconds() + seconds_between_draws;
  bar().visible = true;
  done = std::clamp(done, 0.0, 1.0);
  write(stderr, fmt::format("{}[{:<{}}] {:3.0f}% {}", erase_line,
                            std::string(static_cast<std::size_t>(done * width), '#'), width,
                            100 * done, step));
}

}  // namespace planarflow::cli

#include "output/output_file.hpp"

#include <cerrno>
#include <system_error>
#include <utility>

#include "common/strings.hpp"
#include "common/vocabulary.hpp"

namespace planarflow {

OutputFile::OutputFile(const std::filesystem::path& path, std::string name)
    : name_(std::move(name)), file_(std::fopen(path.c_str(), "wb")) {
  if (!file_) report_failure();
}

void OutputFile::write(std::string_view text) {
  if (std::fwrite(text.data(), 1, text.size(), file_.get()) != text.size()) report_failure();
}

void OutputFile::write_row(const std::vector<std::string>& cells) {
  std::string line;
  for (const std::string& cell : cells) {
    if (&cell != cells.data()) line += ',';
    // Some spreadsheets cut at semicolons or tabs, which would leave the rest unguarded.
    const bool needs_quotes = cell.find_first_of(",;\t\"\r\n") != std::string::npos;
    if (needs_quotes) line += '"';
    for (const char character : with_formula_guard(cell))
      line.append(character == '"' ? 2 : 1, character);
    if (needs_quotes) line += '"';
  }
  write(line + '\n');
}

void OutputFile::close() {
  if (std::fclose(file_.release()) != 0) report_failure();
}

void OutputFile::report_failure() const {
  fail("{}: cannot be written: {}. Free some space, or choose another folder", name_,
       std::generic_category().message(errno));
}

}  // namespace planarflow

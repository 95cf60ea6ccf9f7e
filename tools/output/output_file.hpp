#pragma once

#include <cstdio>
#include <filesystem>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace planarflow {

/// A file being written. No write error goes unnoticed, provided that `close` is called.
class OutputFile {
 public:
  /// `name` stands for `path` in messages.
  OutputFile(const std::filesystem::path& path, std::string name);

  void write(std::string_view text);
  /// One line of CSV. A cell that a spreadsheet could run as a formula is guarded.
  void write_row(const std::vector<std::string>& cells);
  void close();

 private:
  struct Abandon {
    void operator()(std::FILE* file) const { static_cast<void>(std::fclose(file)); }
  };

  [[noreturn]] void report_failure() const;

  std::string name_;
  std::unique_ptr<std::FILE, Abandon> file_;
};

}  // namespace planarflow

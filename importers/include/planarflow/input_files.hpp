// The files that go with a network.
#pragma once

#include <memory>
#include <string>

namespace planarflow {

enum class DecimalMark { detect, point, comma };

struct TextFormat {
  std::string encoding;  ///< Detected if empty.
  DecimalMark decimal_mark = DecimalMark::detect;
};

/// The files that were opened for a network, or in one run on it. No output replaces one.
/// Copies share one list, and any thread may use it.
class InputFiles {
 public:
  InputFiles();
  InputFiles(const InputFiles&) = default;  // Also for moves, so that none is left without a list.
  InputFiles& operator=(const InputFiles&) = default;

  /// Also takes a name for a table of a database.
  void note(const std::string& path) const;
  /// All that `others` holds, now or later.
  void note_all(const InputFiles& others) const;

  /// Whether the path leads to one of them, by whatever name or link.
  bool holds(const std::string& path) const;

 private:
  struct List;
  std::shared_ptr<List> list_;
};

}  // namespace planarflow

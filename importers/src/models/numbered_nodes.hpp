#pragma once

#include <cstddef>
#include <cstdint>
#include <string>

#include "build/network_builder.hpp"
#include "syntax/word_lines.hpp"

namespace planarflow {

/// Nodes that a header announces and the file calls 1 to n. Memory follows the size of the file and
/// not the claim: where the file is too short to use them all, only those that it uses are made.
class NumberedNodes {
 public:
  NumberedNodes(NetworkBuilder& builder, std::int64_t count, std::size_t file_bytes)
      : builder_(builder), count_(count), all_made_(std::cmp_less_equal(count, file_bytes)) {
    for (std::int64_t id = 1; all_made_ && id <= count; ++id) builder.add_node(std::to_string(id));
  }

  Node read(WordLines& lines) {
    const std::int64_t id = lines.integer("node", 1, count_);
    return all_made_ ? id_at<Node>(id - 1) : builder_.find_or_add_node(std::to_string(id));
  }

 private:
  NetworkBuilder& builder_;
  std::int64_t count_;
  bool all_made_;
};

/// A count in a header. Past the limit it is refused before anything is allocated.
inline std::int64_t announced_count(WordLines& lines, std::string_view what, std::size_t limit) {
  const std::int64_t count = lines.integer(fmt::format("number of {}", what), 0, INT64_MAX);
  if (std::cmp_greater(count, limit)) {
    lines.reject(fmt::format("announces {} {}, past the limit of {}", count, what, limit),
                 Fault::too_large);
  }
  return count;
}

}  // namespace planarflow

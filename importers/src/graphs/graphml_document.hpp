#pragma once

#include <string>
#include <vector>

#include "rows/rows.hpp"

namespace planarflow {

/// The graph, the nodes or the edges of a GraphML file, as a table. XML attributes such as `source`
/// are the columns "#source"; the others are named by their keys.
class GraphmlTable final : public Rows {
 public:
  explicit GraphmlTable(std::string file) : file_(std::move(file)) {}

  std::size_t add_column(const std::string& name);
  void set_default(std::size_t column, std::string value) { defaults_[column] = std::move(value); }
  void add_row(std::size_t line) { rows_.push_back({line, {}}); }
  void set(std::size_t column, std::string value) {
    rows_.back().cells.emplace_back(column, std::move(value));
  }

  bool next_row() override { return ++current_ <= rows_.size(); }
  void rewind() override { current_ = 0; }
  std::string row_id() const override { return std::to_string(current_); }
  double share_read() const override {
    return static_cast<double>(current_) / static_cast<double>(rows_.size() + 1);
  }
  std::string place() const override;

 private:
  struct Row {
    std::size_t line;
    std::vector<std::pair<std::size_t, std::string>> cells;
  };

  std::string_view cell(std::size_t column) const override;
  DecimalMark decimal_mark(std::size_t /*column*/, std::string_view value) const override {
    return value.find('.') == std::string_view::npos ? DecimalMark::detect : DecimalMark::point;
  }

  std::string file_;
  std::vector<std::string> defaults_;
  std::vector<Row> rows_;
  std::size_t current_ = 0;  // From 1.
};

struct GraphmlDocument {
  /// Throws Fault::bad_input. Entities, hyperedges and a second or nested graph are refused.
  GraphmlDocument(const std::string& file, std::string_view xml);

  GraphmlTable graph;
  GraphmlTable nodes;
  GraphmlTable edges;
};

}  // namespace planarflow

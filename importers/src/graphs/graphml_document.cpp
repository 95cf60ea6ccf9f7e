#include "graphs/graphml_document.hpp"

#include <map>

#include "syntax/xml_reader.hpp"

namespace planarflow {
namespace {

constexpr std::size_t max_graphml_keys = 1000;

class GraphmlParser final : public XmlReader {
 public:
  GraphmlParser(const std::string& file, GraphmlDocument& document)
      : XmlReader(file, "GraphML"), document_(document) {}

 private:
  struct Key {
    GraphmlTable* table;
    std::size_t column;
  };

  GraphmlTable* table_for(std::string_view element) {
    if (element == "node") return &document_.nodes;
    if (element == "edge") return &document_.edges;
    return element == "graph" ? &document_.graph : nullptr;
  }

  void open(std::string_view element, const XmlAttributes& attributes) override {
    GraphmlTable* table = table_for(element);
    owners_.push_back(table != nullptr || owners_.empty() ? table : owners_.back());
    if (element == "hyperedge") reject("it has a hyperedge");
    if (element == "locator") reject("a part of it lies in another file");
    if (element == "graph" && std::exchange(has_graph_, true)) reject("it has more than one graph");
    if (element == "key") declare_key(attributes);
    if (element == "data") key_ = attributes["key"];
    if (table == nullptr) return;
    table->add_row(line());
    for (const char* name : {"id", "source", "target", "directed", "edgedefault"}) {
      if (!attributes[name].empty())
        table->set(table->add_column(std::string("#") + name), std::string(attributes[name]));
    }
  }

  void declare_key(const XmlAttributes& attributes) {
    if (++key_count_ > max_graphml_keys)
      reject(fmt::format("it has more than {} keys", max_graphml_keys), Fault::too_large);
    key_ = attributes["id"];
    const std::string name(attributes["attr.name"]);
    const GraphmlTable* only = table_for(attributes["for"]);
    for (GraphmlTable* table : {&document_.graph, &document_.nodes, &document_.edges}) {
      if (only == nullptr || only == table)
        keys_.emplace(key_, Key{table, table->add_column(name.empty() ? key_ : name)});
    }
  }

  void close(std::string_view element, std::string_view text) override {
    if (element == "data" || element == "default") {
      for (auto [key, last] = keys_.equal_range(key_); key != last; ++key) {
        const auto [table, column] = key->second;
        if (element == "default") table->set_default(column, std::string(text));
        if (element == "data" && table == owners_.back()) table->set(column, std::string(text));
      }
    }
    owners_.pop_back();
  }

  GraphmlDocument& document_;
  std::multimap<std::string, Key> keys_;
  std::size_t key_count_ = 0;
  std::vector<GraphmlTable*> owners_;  // Of each open element.
  std::string key_;
  bool has_graph_ = false;
};

}  // namespace

std::size_t GraphmlTable::add_column(const std::string& name) {
  const auto column =
      static_cast<std::size_t>(std::ranges::find(column_names(), name) - column_names().begin());
  if (column < column_names().size()) return column;
  std::vector<std::string> names = column_names();
  names.push_back(name);
  name_columns(std::move(names));
  defaults_.emplace_back();
  return column;
}

std::string GraphmlTable::place() const {
  return current_ == 0 || current_ > rows_.size()
             ? file_
             : fmt::format("{}, line {}", file_, rows_[current_ - 1].line);
}

std::string_view GraphmlTable::cell(std::size_t column) const {
  for (const auto& [own, text] : rows_[current_ - 1].cells) {
    if (own == column) return text;
  }
  return defaults_[column];
}

GraphmlDocument::GraphmlDocument(const std::string& file, std::string_view xml)
    : graph(file), nodes(file), edges(file) {
  GraphmlParser parser(file, *this);
  parser.feed(xml);
  parser.finish();
}

}  // namespace planarflow

#include "tables/graphml_document.hpp"

#include <map>
#include <memory>

#include <expat.h>

#include "common/strings.hpp"

namespace planarflow {
namespace {

constexpr std::size_t max_xml_depth = 100;
constexpr std::size_t max_graphml_keys = 1000;

class GraphmlParser {
 public:
  GraphmlParser(const std::string& file, GraphmlDocument& document)
      : file_(file), document_(document) {
    XML_SetUserData(parser_.get(), this);
    XML_SetElementHandler(
        parser_.get(),
        [](void* self, const char* name, const char** attributes) {
          of(self).open(name, attributes);
        },
        [](void* self, const char* name) { of(self).close(name); });
    XML_SetCharacterDataHandler(parser_.get(), [](void* self, const char* text, int size) {
      of(self).text_.append(text, size);
    });
    XML_SetEntityDeclHandler(parser_.get(), [](void* self, auto... /*declaration*/) {
      of(self).stop("it declares an entity");
    });
  }

  void parse(std::string_view xml) {
    constexpr std::size_t chunk = std::size_t{1} << 20U;
    do {
      const std::string_view part = xml.substr(0, chunk);
      xml.remove_prefix(part.size());
      if (XML_Parse(parser_.get(), part.data(), static_cast<int>(part.size()),
                    xml.empty() ? 1 : 0) == XML_STATUS_OK)
        continue;
      fail("{}, line {}: cannot be read as GraphML: {}. Export it again", file_, line(),
           complaint_.empty() ? XML_ErrorString(XML_GetErrorCode(parser_.get())) : complaint_);
    } while (!xml.empty());
  }

 private:
  struct Key {
    GraphmlTable* table;
    std::size_t column;
  };

  static GraphmlParser& of(void* self) { return *static_cast<GraphmlParser*>(self); }
  std::size_t line() const { return XML_GetCurrentLineNumber(parser_.get()); }

  // No exception may pass through Expat.
  void stop(std::string complaint) {
    complaint_ = std::move(complaint);
    XML_StopParser(parser_.get(), XML_FALSE);
  }

  static std::string attribute(const char** attributes, std::string_view name) {
    for (; *attributes != nullptr; attributes += 2) {
      if (name == *attributes) return attributes[1];
    }
    return "";
  }

  GraphmlTable* table_for(std::string_view element) {
    if (element == "node") return &document_.nodes;
    if (element == "edge") return &document_.edges;
    return element == "graph" ? &document_.graph : nullptr;
  }

  void open(std::string_view element, const char** attributes) {
    GraphmlTable* table = table_for(element);
    owners_.push_back(table != nullptr || owners_.empty() ? table : owners_.back());
    text_.clear();
    if (owners_.size() > max_xml_depth)
      return stop(fmt::format("it nests deeper than {} levels", max_xml_depth));
    if (element == "hyperedge") return stop("it has a hyperedge");
    if (element == "graph" && std::exchange(has_graph_, true))
      return stop("it has more than one graph");
    if (element == "key") declare_key(attributes);
    if (element == "data") key_ = attribute(attributes, "key");
    if (table == nullptr) return;
    table->add_row(line());
    for (const char* name : {"id", "source", "target", "directed", "edgedefault"}) {
      if (std::string value = attribute(attributes, name); !value.empty()) {
        table->set(table->add_column(std::string("#") + name), std::move(value));
      }
    }
  }

  void declare_key(const char** attributes) {
    if (keys_.size() > max_graphml_keys)
      return stop(fmt::format("it has more than {} keys", max_graphml_keys));
    key_ = attribute(attributes, "id");
    const std::string name = attribute(attributes, "attr.name");
    const GraphmlTable* only = table_for(attribute(attributes, "for"));
    for (GraphmlTable* table : {&document_.graph, &document_.nodes, &document_.edges}) {
      if (only == nullptr || only == table)
        keys_.emplace(key_, Key{table, table->add_column(name.empty() ? key_ : name)});
    }
  }

  void close(std::string_view element) {
    if (!complaint_.empty()) return;
    if (element == "data" || element == "default") {
      for (auto [key, last] = keys_.equal_range(key_); key != last; ++key) {
        const auto [table, column] = key->second;
        if (element == "default") table->set_default(column, std::string(trimmed(text_)));
        if (element == "data" && table == owners_.back())
          table->set(column, std::string(trimmed(text_)));
      }
    }
    owners_.pop_back();
  }

  const std::string& file_;
  GraphmlDocument& document_;
  std::unique_ptr<XML_ParserStruct, decltype(&XML_ParserFree)> parser_{XML_ParserCreate("UTF-8"),
                                                                       XML_ParserFree};
  std::multimap<std::string, Key> keys_;
  std::vector<GraphmlTable*> owners_;  // Of each open element.
  std::string key_;
  std::string text_;
  std::string complaint_;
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
  GraphmlParser(file, *this).parse(xml);
}

}  // namespace planarflow

#pragma once

#include <exception>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "common/vocabulary.hpp"

struct XML_ParserStruct;

namespace planarflow {

class XmlAttributes {
 public:
  explicit XmlAttributes(const char** pairs) : pairs_(pairs) {}

  std::optional<std::string_view> find(std::string_view name) const {
    for (const char** pair = pairs_; *pair != nullptr; pair += 2) {
      if (name == *pair) return pair[1];
    }
    return std::nullopt;
  }
  /// Empty if there is none. A zero byte follows the text.
  std::string_view operator[](std::string_view name) const { return find(name).value_or(""); }

 private:
  const char** pairs_;
};

/// Walks through XML in UTF-8. It fetches no DTD, and refuses entities and deep nesting.
class XmlReader {
 public:
  /// `format` is what messages call the kind of file.
  XmlReader(std::string file, std::string format);
  XmlReader(const XmlReader&) = delete;
  XmlReader& operator=(const XmlReader&) = delete;
  virtual ~XmlReader();

  void feed(std::string_view xml);
  void finish();

 protected:
  /// Elements come without the prefix of their namespace. Both may throw.
  virtual void open(std::string_view element, const XmlAttributes& attributes) = 0;
  /// `text` is what stands after the element's last opening tag, trimmed.
  virtual void close(std::string_view element, std::string_view text) = 0;

  std::size_t depth() const { return depth_; }  ///< 1 for the root.
  std::size_t line() const;
  std::string place() const;
  [[noreturn]] void reject(std::string_view complaint, Fault fault = Fault::bad_input) const;

 private:
  template <class Action>
  static void guarded(void* self, Action action);
  void parse(std::string_view xml, bool is_last);

  std::string file_;
  std::string format_;
  XML_ParserStruct* parser_;
  std::exception_ptr failure_;
  std::string text_;
  std::size_t depth_ = 0;
};

}  // namespace planarflow

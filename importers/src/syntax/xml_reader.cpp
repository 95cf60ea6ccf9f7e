#include "syntax/xml_reader.hpp"

#include <new>

#include <expat.h>

namespace planarflow {
namespace {

constexpr std::size_t max_xml_depth = 100;

std::string_view without_prefix(std::string_view element) {
  return element.substr(element.find(':') + 1);
}

}  // namespace

// No exception may pass through Expat.
template <class Action>
void XmlReader::guarded(void* self, Action action) {
  auto& reader = *static_cast<XmlReader*>(self);
  try {
    if (!reader.failure_) action(reader);
  } catch (...) {
    reader.failure_ = std::current_exception();
    XML_StopParser(reader.parser_, XML_FALSE);
  }
}

XmlReader::XmlReader(std::string file, std::string format)
    : file_(std::move(file)), format_(std::move(format)), parser_(XML_ParserCreate("UTF-8")) {
  if (parser_ == nullptr) throw std::bad_alloc();
  XML_SetUserData(parser_, this);
  XML_SetStartElementHandler(parser_, [](void* self, const char* name, const char** attributes) {
    guarded(self, [&](XmlReader& reader) {
      if (++reader.depth_ > max_xml_depth)
        reader.reject(fmt::format("it nests deeper than {} levels", max_xml_depth),
                      Fault::too_large);
      reader.text_.clear();
      reader.open(without_prefix(name), XmlAttributes(attributes));
    });
  });
  XML_SetEndElementHandler(parser_, [](void* self, const char* name) {
    guarded(self, [&](XmlReader& reader) {
      reader.close(without_prefix(name), trimmed(reader.text_));
      --reader.depth_;
    });
  });
  XML_SetCharacterDataHandler(parser_, [](void* self, const char* text, int size) {
    guarded(self, [&](XmlReader& reader) { reader.text_.append(text, size); });
  });
  XML_SetEntityDeclHandler(parser_, [](void* self, auto... /*declaration*/) {
    guarded(self, [](XmlReader& reader) { reader.reject("it declares an entity"); });
  });
}

XmlReader::~XmlReader() {
  XML_ParserFree(parser_);
}

void XmlReader::feed(std::string_view xml) {
  constexpr std::size_t chunk = std::size_t{1} << 24U;
  for (std::size_t start = 0; start < xml.size(); start += chunk)
    parse(xml.substr(start, chunk), false);
}

void XmlReader::finish() {
  parse("", true);
}

void XmlReader::parse(std::string_view xml, bool is_last) {
  if (XML_Parse(parser_, xml.data(), static_cast<int>(xml.size()), is_last ? 1 : 0) ==
      XML_STATUS_OK)
    return;
  if (failure_) std::rethrow_exception(failure_);
  if (XML_GetErrorCode(parser_) == XML_ERROR_NO_MEMORY) throw std::bad_alloc();
  reject(
      fmt::format("it is cut short or damaged ({})", XML_ErrorString(XML_GetErrorCode(parser_))));
}

std::size_t XmlReader::line() const {
  return XML_GetCurrentLineNumber(parser_);
}

std::string XmlReader::place() const {
  return fmt::format("{}, line {}", file_, line());
}

void XmlReader::reject(std::string_view complaint, Fault fault) const {
  fail(fault, "{}: cannot be read as {}: {}. Download or export it again", place(), format_,
       complaint);
}

}  // namespace planarflow

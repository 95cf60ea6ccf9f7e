// The reports and maps of the typed answers in the public headers, each as a call through `Result`.
// A question that has no typed function needs none of this.
#pragma once

#include "planarflow/ask.hpp"

namespace planarflow {
template <class Typed>
void write_map(const Typed& result, const Destination& destination, const MapOptions& options) {
  write_map(result_of(result), destination, options);
}

// NOLINTBEGIN(bugprone-macro-parentheses): the arguments are a type and its parameter's name.
#define PLANARFLOW_TYPED_REPORT(Typed, typed, to_result) \
  std::string report(const Typed& typed, Style style) {  \
    return report(to_result(typed), style);              \
  }

#define PLANARFLOW_TYPED_REPORT_AND_MAP(Typed, typed)                  \
  PLANARFLOW_TYPED_REPORT(Typed, typed, result_of)                     \
  std::string map_page(const Typed& typed) {                           \
    return map_page(result_of(typed));                                 \
  }                                                                    \
  void write_map(const Typed& typed, const Destination& destination) { \
    write_map(result_of(typed), destination);                          \
  }                                                                    \
  template void write_map(const Typed&, const Destination&, const MapOptions&);
// NOLINTEND(bugprone-macro-parentheses)

}  // namespace planarflow

// Lists of names and ids in the reports of the classic problems.
#pragma once

#include <algorithm>
#include <span>
#include <string>
#include <vector>

#include "common/vocabulary.hpp"
#include "planarflow/dataset.hpp"

namespace planarflow {
inline std::string some_of(const std::vector<std::string>& names) {
  constexpr std::size_t most = 20;
  const std::string list = printable(
      fmt::to_string(fmt::join(std::span(names).first(std::min(most, names.size())), ", ")));
  return names.empty()         ? "none"
         : names.size() > most ? fmt::format("{} and {} more", list, names.size() - most)
                               : list;
}

template <class Id>
std::vector<std::string> ids_of(const Dataset& dataset, const std::vector<Id>& items) {
  std::vector<std::string> ids;
  ids.reserve(items.size());
  for (const Id item : items) ids.emplace_back(dataset.id(item));
  return ids;
}

}  // namespace planarflow

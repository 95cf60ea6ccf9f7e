// The families of generated instances, as the help and completion offer them.
#pragma once

#include <string>

#include "common/vocabulary.hpp"
#include "core/options/values.hpp"
#include "planarflow/lab.hpp"

namespace planarflow {
inline Values family_names() {
  Values values;
  for (const InstanceFamily& family : instance_families()) values.words.emplace_back(family.name);
  return values;
}

inline std::string family_help() {
  std::string text = "Families:\n";
  for (const InstanceFamily& family : instance_families())
    text += fmt::format("  {:<16}{}\n", family.name, family.description);
  return text;
}

}  // namespace planarflow

#include "fields/allowed_uses.hpp"

#include <set>

#include "fields/packed_values.hpp"

namespace planarflow {
namespace {

constexpr FindingKind unknown_uses{
    "unknown_uses", "links have uses that are not known, and count as open to cars",
    "Add car to those that are; in GMNS, say what they stand for in the table use_group"};

std::vector<std::string> uses_in(std::string_view text) {
  std::string list = flattened_list(text);
  std::ranges::replace_if(
      list, [](char letter) { return letter == ';' || letter == '|'; }, ',');
  std::vector<std::string> uses;
  for (const std::string_view use : split(list, ',')) {
    if (!stands_for_nothing(use)) uses.push_back(column_key(use));
  }
  return uses;
}

/// AequilibraE has a letter for each mode: c for cars, and b, t and w for bicycles, transit and
/// walking. A model may add its own.
constexpr std::string_view letters_of_other_traffic = "btw";

bool is_other_traffic(std::string_view use) {
  return use.starts_with("hov") || is_rail_word(use) ||
         use.find_first_not_of(letters_of_other_traffic) == std::string_view::npos ||
         is_one_of(use, {"walk",         "foot",       "ped",
                         "pedestrian",   "bike",       "bicycle",
                         "cycle",        "scooter",    "bus",
                         "coach",        "transit",    "pt",
                         "taxi",         "truck",      "hgv",
                         "freight",      "ferry",      "aeroway",
                         "emergency",    "parking",    "shoulder",
                         "twltl",        "none",       "ride",
                         "carpassenger", "artificial", "stopfacilitylink"});
}

bool is_any_car(std::string_view use) {
  const bool may_be_letters = std::set(use.begin(), use.end()).size() == use.size();
  return is_one_of(use, {"car", "cars", "auto", "automobile", "sov", "drive", "mv", "motorvehicle",
                         "vehicle", "all"}) ||
         (may_be_letters && contains(use, "c") && !is_other_traffic(use));
}

}  // namespace

bool is_rail_word(std::string_view key) {
  return is_one_of(key, {"rail", "railway", "railroad", "train", "lightrail", "heavyrail",
                         "commuterrail", "lrt", "tram", "tramway", "streetcar", "subway", "metro",
                         "monorail", "narrowgauge", "funicular"});
}

void AllowedUses::read_groups(Rows& groups) {
  const Column name = groups.required_column("use_group");
  const Column uses = groups.required_column("uses");
  while (groups.next_row())
    std::ranges::move(uses_in(groups.text(uses)),
                      std::back_inserter(groups_[column_key(groups.required_text(name))]));
}

// Groups may hold groups, and even each other.
bool AllowedUses::allow_cars(std::string_view uses) {
  if (const auto known = known_lists_.find(uses); known != known_lists_.end()) return known->second;
  std::vector<std::string> open = uses_in(uses);
  std::set<std::string> seen(open.begin(), open.end());
  bool allows = open.empty();
  std::string unknown;
  while (!open.empty() && !allows) {
    const std::string use = std::move(open.back());
    open.pop_back();
    const auto group = groups_.find(use);
    if (group == groups_.end() || std::ranges::count(group->second, use) > 0) {
      allows = is_any_car(use);
      if (!allows && !is_other_traffic(use)) unknown = use;
    }
    if (group == groups_.end()) continue;
    std::ranges::copy_if(group->second, std::back_inserter(open),
                         [&](const std::string& part) { return seen.insert(part).second; });
  }
  if (!allows && !unknown.empty()) findings_.add(unknown_uses, in_quotes(unknown));
  return known_lists_[std::string(uses)] = allows || !unknown.empty();
}

}  // namespace planarflow

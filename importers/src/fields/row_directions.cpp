#include "fields/row_directions.hpp"

#include "fields/packed_values.hpp"

namespace planarflow {
namespace {

constexpr FindingKind unused_directions{"unused_directions",
                                        "a field looks like a direction, and is not used",
                                        "Name it with --direction FIELD, or add --direction none"};
constexpr FindingKind direction_letters{
    "direction_letters", "the directions F and T are read as Geofabrik's forward and backward",
    "If they mean false and true, write no and yes"};

std::optional<std::string> single_direction(std::string_view spelling) {
  if (spelling == "t" || spelling == "f") return spelling == "t" ? "yes" : "no";  // PostgreSQL's.
  const std::string word = ascii_lowercase(spelling);
  if (is_one_of(word, {"yes", "y", "true", "1", "1.0", "f", "ft", "ab", "forward", "oneway",
                       "one-way", "one way"}))
    return "yes";
  if (is_one_of(word, {"-1", "-1.0", "reverse", "reversed", "t", "tf", "ba", "backward"}))
    return "-1";
  if (is_one_of(word,
                {"no", "n", "false", "0", "0.0", "b", "both", "twoway", "two-way", "two way"}))
    return "no";
  if (is_one_of(word, {"alternating", "reversible"})) return word;
  // OpenStreetMap's own key `direction` is for roundabouts.
  if (is_one_of(word, {"unknown", "clockwise", "anticlockwise"}) || stands_for_nothing(spelling))
    return "";
  return std::nullopt;
}

bool is_named_like_a_direction(std::string_view name) {
  const std::string key = column_key(name);
  const auto has_any = [&](Names parts) {
    return std::ranges::any_of(parts, [&](std::string_view part) { return contains(key, part); });
  };
  // These are tags of other traffic, our own, or parts of an address.
  if (has_any({"bicycle",   "onewaybic", "cycleway", "foot",        "bus",       "psv",
               "taxi",      "moped",     "hgv",      "conditional", "onewaycon", "onewaymo",
               "onewayveh", "preferred", "signal",   "normaldir",   "directed",  "dirflag",
               "predir",    "sufdir",    "postdir",  "railwaybid"}))
    return false;
  return has_any({"oneway", "1way", "twoway", "2way", "bidir", "direct", "einbahn", "richtung",
                  "rijricht", "sensde", "sentido", "sensuniq"}) ||
         key.starts_with("dir") || key.ends_with("dir") || is_one_of(key, {"sens", "trafficflow"});
}

bool is_compass_point(std::string_view text) {
  std::string word = ascii_lowercase(text);
  if (word.size() == 2 && word.back() == 'b') word.pop_back();
  return is_one_of(word,
                   {"n", "s", "e", "w", "ne", "nw", "se", "sw", "north", "south", "east", "west"});
}

}  // namespace

std::optional<std::string> osm_direction(std::string_view spelling) {
  if (!is_list(spelling)) return single_direction(spelling);
  std::string weakest;
  for (const std::string& item : list_items(spelling)) {
    const std::optional<std::string> direction = single_direction(item);
    if (!direction) return std::nullopt;
    if (is_one_of(weakest, {"", "no"})) {
      weakest = direction->empty() ? weakest : *direction;
    } else if (!is_one_of(*direction, {"", "no", weakest})) {
      weakest = "reversible";  // Ways in a row that run against each other are closed.
    }
  }
  return weakest;
}

DirectionField::DirectionField(const Record& header, Column field) : column(field) {
  const std::string key = field ? column_key(header.column_names()[*field]) : "";
  asks_if_two_way_ = contains(key, "twoway") || contains(key, "2way") || contains(key, "bidir");
}

std::optional<std::string> DirectionField::read(const Record& row) const {
  const std::optional<bool> is_two_way =
      asks_if_two_way_ ? parse_truth(row.text(column)) : std::nullopt;
  if (is_two_way) return *is_two_way ? "no" : "yes";
  return osm_direction(row.text(column));
}

DirectionSurvey::DirectionSurvey(const Record& header, Column used, Others others)
    : used_(used),
      used_name_(used ? header.column_names()[*used] : ""),
      letters_are_ambiguous_(used && !header.find({"fclass"})) {
  for (std::size_t column = 0; others == Others::watch && column < header.column_names().size();
       ++column) {
    const std::string& name = header.column_names()[column];
    if (column != used && !(used && column_key(name) == "oneway"))
      candidates_.push_back({{header, column}, name, !used && is_named_like_a_direction(name)});
  }
}

// An unused field that is named like a direction is reported, unless it holds only points of the
// compass or says two-way throughout. A field of any other name must hold nothing but directions,
// with FT, TF or "one-way" among them.
void DirectionSurvey::see(const Record& row) {
  constexpr std::size_t rows_watched_for_letters = 10'000;
  const std::string_view own = row.text(used_);
  saw_yes_ = saw_yes_ || is_one_of(own, {"Y", "y"});
  saw_letter_ = saw_letter_ || own == "T" || own == "F";
  letters_are_ambiguous_ = letters_are_ambiguous_ && own != "B";
  ++rows_seen_;
  std::erase_if(candidates_, [&](Candidate& candidate) {
    if (candidate.is_named_so && candidate.has_one_way) return false;
    const std::string_view text = row.text(candidate.field.column);
    const std::optional<std::string> direction = candidate.field.read(row);
    if (candidate.is_named_so) {
      candidate.has_one_way = direction != "" && direction != "no" && !is_compass_point(text);
      return false;
    }
    candidate.has_one_way = candidate.has_one_way || text == "FT" || text == "TF" ||
                            (direction == "yes" && column_key(text) == "oneway");
    return !direction || (!candidate.has_one_way && rows_seen_ > rows_watched_for_letters);
  });
}

void DirectionSurvey::report(Findings& findings) const {
  if (saw_letter_ && letters_are_ambiguous_) findings.add(direction_letters, used_name_);
  for (const Candidate& candidate : candidates_) {
    if (candidate.has_one_way) findings.add(unused_directions, candidate.name);
  }
}

}  // namespace planarflow

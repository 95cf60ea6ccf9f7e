#include "fields/car_links.hpp"

namespace planarflow {
namespace {

constexpr FindingKind tracks_left_out{
    "tracks_left_out",
    "links are rail tracks by their type and state no uses, so they are left out",
    "If cars drive there too, say so in allowed_uses or modes"};
constexpr FindingKind other_modes{
    "other_modes", "links admit no cars by their modes, and are left out",
    "To keep them, choose the rows yourself with --where on that column"};
constexpr FindingKind no_car_links{
    "no_car_links", "no link is for cars by its modes or its type, so all links are read",
    "Keep only those of the mode that you mean, as with --where"};

}  // namespace

CarLinks::CarLinks(Rows& links, const Profile& profile, NetworkBuilder& builder, AllowedUses uses)
    : links_(links),
      findings_(builder.findings()),
      uses_(std::move(uses)),
      modes_(links.find({"allowed_uses", "modes", "allowed_modes"})) {
  for (const char* name : {"facility_type", "link_type_name", "link_type"}) {
    for (const std::size_t column : links.columns().meaning(name)) types_.emplace_back(column);
  }
  const bool are_chosen = modes_ && contains(ascii_lowercase(builder.options().where),
                                             ascii_lowercase(links.column_names()[*modes_]));
  admits_all_ = (!modes_ && types_.empty()) || are_chosen || profile.unit.starts_with("trains");
  if (admits_all_) return;
  bool has_cars = false;
  while (!has_cars && links.next_row())
    has_cars = !says_track() && uses_.allow_cars(links.text(modes_));
  links.rewind();
  admits_all_ = !has_cars;
  if (admits_all_) findings_.add(no_car_links, links.place());
}

Column CarLinks::says_track() const {
  if (!stands_for_nothing(links_.text(modes_))) return std::nullopt;
  const auto found = std::ranges::find_if(
      types_, [&](Column type) { return is_rail_word(column_key(links_.text(type))); });
  return found == types_.end() ? std::nullopt : *found;
}

bool CarLinks::admit_row() {
  if (admits_all_) return true;
  const Column type = says_track();
  if (type)
    findings_.add(tracks_left_out, fmt::format("{}: {}", links_.place(), links_.text(type)));
  if (type) return false;
  if (uses_.allow_cars(links_.text(modes_))) return true;
  // GMNS defines allowed_uses, while a column of modes is only understood by its words.
  if (modes_ != links_.find({"allowed_uses"}))
    findings_.add(other_modes,
                  fmt::format("{}: {}", links_.place(), shortened(links_.text(modes_))));
  return false;
}

}  // namespace planarflow

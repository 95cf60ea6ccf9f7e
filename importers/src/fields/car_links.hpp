#pragma once

#include "fields/allowed_uses.hpp"
#include "profile/profile.hpp"

namespace planarflow {

/// Tells which rows of a model's links are for cars: by their modes, or else by their type.
class CarLinks {
 public:
  /// Looks ahead and rewinds `links`, which must outlive this. A network that has no link for cars,
  /// or whose profile counts trains, is evidently not meant for them, and keeps all its rows.
  CarLinks(Rows& links, const Profile& profile, Findings& findings)
      : CarLinks(links, profile, findings, AllowedUses(findings)) {}
  CarLinks(Rows& links, const Profile& profile, Findings& findings, AllowedUses uses);

  /// Of the current row. A track that is left out gets a finding.
  bool admit_row();

 private:
  /// The column that calls the row a track, unless it states its modes.
  Column says_track() const;

  const Rows& links_;
  Findings& findings_;
  AllowedUses uses_;
  Column modes_;
  std::vector<Column> types_;
  bool admits_all_ = false;
};

}  // namespace planarflow

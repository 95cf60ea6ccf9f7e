#pragma once

#include "build/network_builder.hpp"
#include "fields/allowed_uses.hpp"
#include "profile/profile.hpp"

namespace planarflow {

/// Tells which rows of a model's links are for cars: by their modes, or else by their type.
class CarLinks {
 public:
  /// Looks ahead and rewinds `links`, which must outlive this. All rows stay where cars are
  /// evidently not meant: none is for them, the profile counts trains, or the user's filter chooses
  /// the modes.
  CarLinks(Rows& links, const Profile& profile, NetworkBuilder& builder)
      : CarLinks(links, profile, builder, AllowedUses(builder.findings())) {}
  CarLinks(Rows& links, const Profile& profile, NetworkBuilder& builder, AllowedUses uses);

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

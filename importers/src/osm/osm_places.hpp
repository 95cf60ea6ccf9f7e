#pragma once

#include <memory>
#include <vector>

#include <osmium/fwd.hpp>

#include "planarflow/dataset.hpp"
#include "profile/profile.hpp"

namespace planarflow {

/// Gathers administrative areas, settlements and stations. It must see all relations, then the
/// ways, then the nodes.
class PlaceCollector {
 public:
  explicit PlaceCollector(const Profile& profile);
  ~PlaceCollector();

  /// Any thread may ask, also while one hands over objects of that type.
  bool wants(const osmium::Way& way) const;
  bool wants(const osmium::Node& node) const;

  void relation(const osmium::Relation& relation);
  void way(const osmium::Way& way);  ///< One that is wanted.
  void end_of_ways();
  void node(const osmium::Node& node);

  std::vector<Place> finish() &&;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace planarflow

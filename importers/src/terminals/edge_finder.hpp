#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "common/vocabulary.hpp"
#include "planarflow/terminals.hpp"

namespace planarflow {

/// Finds a dataset's edges, ascending. It indexes them by whatever it is often asked for, so that
/// of many requests each costs about as much as it finds.
class EdgeFinder {
 public:
  /// The dataset must outlive this.
  explicit EdgeFinder(const Dataset& dataset) : dataset_(dataset) {}

  /// Those that end at the selection's nodes or touch its areas.
  std::vector<Edge> touching(const Selection& selection);

  /// By the ids of their features, or by a name or route number in any case and spacing. Fails
  /// where nothing matches.
  std::vector<Edge> with_ids(std::string_view ids);
  std::vector<Edge> with_name(std::string_view name);

  /// By a list of classes in any letter case. Fails unless one of them exists, and warns of the
  /// others.
  std::vector<Edge> with_classes(std::string_view classes, std::vector<std::string>& warnings);

 private:
  template <class Key>
  using EdgesBy = std::unordered_map<Key, std::vector<Edge>>;

  struct Names {
    EdgesBy<std::string> by_folded_name;
    EdgesBy<std::string> by_name_as_route;  ///< A road without a name goes by its ref.
    EdgesBy<std::string> by_route;
  };

  std::vector<Edge> with_id(std::string_view id);
  Names index_names() const;

  const Dataset& dataset_;
  int id_scans_ = 0;
  std::optional<EdgesBy<std::string_view>> by_id_;
  std::optional<EdgesBy<std::string_view>> by_class_;
  std::optional<Names> names_;
};

}  // namespace planarflow

// A network together with the cache that its queries share.
#pragma once

#include <memory>

#include "planar/drawing.hpp"
#include "planar/network.hpp"

namespace planar {

class SharedCache;

/// A network with its drawing, and whatever solvers derive from them. Each derived structure is
/// built once, by the first query that needs it. Copies share everything, and any number of
/// threads may use them at once.
class PreparedNetwork {
 public:
  /// Throws Fault::bad_input if the drawing does not fit the network.
  explicit PreparedNetwork(Network network = {}, Drawing drawing = {});

  const Network& network() const { return network_; }
  const Drawing& drawing() const { return drawing_; }

 private:
  friend class SharedCache;

  Network network_;
  Drawing drawing_;
  std::shared_ptr<SharedCache> cache_;
};

}  // namespace planar

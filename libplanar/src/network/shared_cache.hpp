#pragma once

#include <functional>
#include <map>
#include <memory>
#include <mutex>
#include <typeindex>

#include "planar/prepared_network.hpp"

namespace planar {

/// The structures derived from one network, one of each type, shared by all threads.
class SharedCache {
 public:
  /// The network's `Derived`, which the first caller builds while others wait. `build` may ask for
  /// other types.
  ///
  /// A thread that waits for the parallel part of `build` runs other tasks meanwhile, and one of
  /// those could ask for this very type, whose lock the thread holds. So `build` runs isolated:
  /// until it ends, its thread takes only tasks that it has spawned itself. Nor does cancelling the
  /// caller stop those, which would leave a half-built structure for all later queries.
  template <class Derived, class Build>
  static const Derived& get(const PreparedNetwork& prepared, Build build) {
    Slot& slot = prepared.cache_->slot(typeid(Derived));
    const std::scoped_lock lock(slot.mutex);
    if (!slot.value)
      run_isolated([&] { slot.value = std::shared_ptr<const Derived>(new Derived(build())); });
    return *static_cast<const Derived*>(slot.value.get());
  }

  /// The same for a type that is constructed from the prepared network.
  template <class Derived>
  static const Derived& get(const PreparedNetwork& prepared) {
    return get<Derived>(prepared, [&] { return Derived(prepared); });
  }

 private:
  struct Slot {
    std::mutex mutex;
    std::shared_ptr<const void> value;
  };

  static void run_isolated(const std::function<void()>& work);

  Slot& slot(std::type_index type) {
    const std::scoped_lock lock(mutex_);
    return slots_[type];
  }

  std::mutex mutex_;
  std::map<std::type_index, Slot> slots_;
};

}  // namespace planar

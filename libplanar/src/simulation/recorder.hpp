#pragma once

#include "simulation/lanes.hpp"

namespace planar::simulation {

/// Keeps the frames and the longest queues of a simulation.
class Recorder {
 public:
  explicit Recorder(Time shortest_frame) : frame_(shortest_frame) {}

  Time frame() const { return frame_; }
  /// When the present frame ends.
  Time next_time() const { return (std::ssize(frames_) + 1) * frame_; }
  /// Ends the frame, and starts the lanes' counts afresh.
  void record(Lanes& traffic);
  void finish(Simulation& result) &&;

 private:
  void note_queues(const Lanes& traffic, const IdVector<Lane, std::uint32_t>& queued);
  void merge_frames();

  Time frame_;
  std::vector<std::vector<Simulation::Traffic>> frames_;
  IdVector<Dart, Simulation::Queue> longest_;  // By their heads.
};

/// The rings of darts that wait for each other.
std::vector<std::vector<Dart>> locked_rings(const Lanes& traffic);

}  // namespace planar::simulation

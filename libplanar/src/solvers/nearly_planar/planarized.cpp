#include "solvers/nearly_planar/planarized.hpp"

#include "planar/error.hpp"

namespace planar {

Planarized::Planarized(Query& query)
    : plane(*query.planned([&] { return &planarization(query.prepared()); })),
      rims(plane.embedding) {
  const TerminalRoles& own = query.terminals();
  terminals = {Network(plane.embedding.node_count(), {}),
               {own.set(Role::source).nodes(), own.set(Role::sink).nodes()}};
  rims.assign(terminals);
  for (const Dart piece : first_ids<Dart>(plane.embedding.dart_id_count())) {
    capacities.push_back(query.network().bounded_capacity(plane.original_dart(piece)));
  }
  query.report_count("crossings", plane.embedding.node_count() - query.network().node_count());
}

PlanarizedDual::PlanarizedDual(const Planarized& problem) {
  if (!problem.rims.share_faces()) {
    throw Error(Fault::not_applicable,
                "this solver needs the sources and the sinks on one face of the drawing, in two "
                "stretches, but these "
                "terminals share no face in that way. Use the solver k-crossing, or auto");
  }
  const Embedding& embedding = problem.plane.embedding;
  for (const Dart piece : problem.capacities.ids())
    left_face_.push_back(embedding.left_face(piece));
  std::size_t faces = embedding.face_count();
  for (const Rim& rim : problem.rims.all()) {
    ends_.push_back(
        {id_at<Face>(faces + rim.source_count - 1), id_at<Face>(faces + rim.runs.size() - 1)});
    for (const Run& run : rim.runs) {
      for_each_dart(embedding, run, [&](Dart piece) { left_face_[piece] = id_at<Face>(faces); });
      ++faces;
    }
  }
  boundaries_ = group_by_key<Face, Dart>(faces, [&](auto emit) {
    for (const Dart piece : left_face_.ids()) emit(left_face_[piece], piece);
  });
}

}  // namespace planar

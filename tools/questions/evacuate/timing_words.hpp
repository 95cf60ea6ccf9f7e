// Departures, closures and their outcome, in sentences.
#pragma once

#include "questions/evacuate/study.hpp"

namespace planarflow {

/// "minute 45", or "minute 45 (08:31)" where the clock is known.
std::string moment_text(double minute, const std::optional<Timing>& timing);

/// What the study assumes about time, for `Timing::sentences`.
std::vector<std::string> timing_sentences(const Study& study, const Timing& timing);

/// "400 to 403".
std::string bounds_text(VehicleBounds vehicles);

/// ", with 400 to 403 caught", or ", with nobody caught".
std::string caught_clause(VehicleBounds caught);
/// "the first are cut off at minute 60".
std::string cut_off_clause(const Evacuation::Caught& group, const std::optional<Timing>& timing);
/// How late the order may come, for an evacuation with a timing.
std::string spare_sentence(const Evacuation& evacuation);
/// How many are caught, and that sentence. There are none without a closure or a
/// deadline.
std::vector<std::string> danger_sentences(const Evacuation& evacuation);

/// A single vehicle that is caught comes before the time, unless many more are stranded.
bool leads_with_caught(const Evacuation& evacuation);

}  // namespace planarflow

// The words of an evacuation's report that its map has too.
#pragma once

#include "planarflow/evacuation.hpp"

namespace planarflow {

/// In whole ones, with their noun, which may be trains.
std::string vehicles_text(const Dataset& dataset, Vehicles vehicles);

/// That of its row in a file of shelters, or else its terminal in words.
std::string sink_name(const Dataset& dataset, const Evacuation::Sink& sink);

/// Its place and its street, or else a node's id.
std::string title_of(const Dataset& dataset, const Neighbourhood& neighbourhood);

/// "its only way out, South Road".
std::string ways_out(const Dataset& dataset, const Neighbourhood& pocket);

std::string population_sentence(const Dataset& dataset, const Population& population);
std::string proof_sentence(const Evacuation& evacuation);

/// The time for nine tenths, the stranded, exclaves and what the changes did; one sentence each.
std::vector<std::string> outcome_sentences(const Evacuation& evacuation);

inline constexpr std::string_view best_case_sentence =
    "This is the best case: everyone leaves at once, is perfectly guided, and no queue blocks a "
    "junction.";

std::string exits_headline(const Exits& exits);
std::string safety_sentence(const Exits& exits);

}  // namespace planarflow

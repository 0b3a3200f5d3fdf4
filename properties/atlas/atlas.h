#pragma once

#include <map>

#include "properties/codec/atlas_classes.h"

namespace badegg {

/// By the name of a class, an experiment whose last step is of that class.
using Atlas = std::map<std::string, Experiment>;

/// The files of a folder, in order of name.
std::vector<Experiment> experiments_in(const std::string& folder);

/// The shortest example of each class that the experiments reach.
Atlas atlas_of(const std::vector<Experiment>& experiments);

/// An example of the same class that no simple cut makes shorter.
Experiment minimised(Experiment example);

/// The line that replays an experiment, with the shell function that the docs page defines.
std::string simulate_line(const Experiment& experiment);

/// The same in full, to be run from the project's root.
std::string command_for(const Experiment& experiment);

/// The docs page. Likelihoods are counted from the starting records of `ordinary`.
std::string atlas_page(const Atlas& atlas, const std::vector<Experiment>& ordinary, bool lists_all);

/// The known glitches that the atlas lacks. The search knows nothing of this list.
std::vector<std::string> missing_landmarks(const Atlas& atlas);

}  // namespace badegg

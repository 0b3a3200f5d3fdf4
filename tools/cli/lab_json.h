#pragma once

#include "tools/lab/flips.h"
#include "tools/lab/hunt.h"
#include "tools/lab/repair.h"
#include "tools/lab/simulate.h"

/// What the lab's commands print for --json. They share one file because the JSON library is slow to compile.
namespace badegg {

struct Moment {
  std::string step;
  Answer answer;
  Stored record;  ///< After the step.
};

void print_flips_json(const std::string& input, const Stored& record, unsigned bits, const Census& counts);
void print_simulation_json(const std::string& input, const std::vector<Moment>& moments);
void print_hunt_json(const std::string& input, const Stored& record, const Hunt& found);
void print_explanation_json(const Input& input, const std::vector<Finding>& findings,
                            const std::vector<Patient>& patients);
void print_repair_json(const std::string& input, const Diagnosis& diagnosis);
void print_repair_json(const std::string& input, const std::vector<SaveCandidate>& candidates);

}  // namespace badegg

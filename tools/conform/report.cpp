#include "tools/conform/report.h"

#include <utility>

#include "tools/conform/keys.h"
#include "tools/os/terminal.h"
#include "tools/text/unicode.h"

namespace badegg::conform {
namespace {

template <class Range>
std::string listed(const Range& items, size_t most) {
  std::string text;
  size_t count = 0;
  for (const std::string& item : items) {
    if (++count <= most) text += (text.empty() ? "" : ", ") + item;
  }
  return count > most ? text + " and " + std::to_string(count - most) + " more" : text;
}

std::string shown_value(const std::string& value) {
  const bool stands_alone = !value.empty() && value.front() != ' ' && value.back() != ' ';
  return printable(stands_alone ? value.substr(0, 480) : '"' + value + '"');
}

size_t keys_judged(const Findings& findings, const RequestKind& kind) {
  return findings.keys.contains(kind) ? findings.keys.at(kind).size() : 0;
}

}  // namespace

std::string headline_of(const Failure& failure) {
  if (failure.key == "answer") return shown_value(failure.got);
  return printable(failure.key) + ": expected " + shown_value(failure.expected) + ", got " + shown_value(failure.got);
}

std::vector<std::vector<std::string>> details_of(const Failure& failure) {
  std::vector<std::vector<std::string>> rows;
  const auto add = [&](const char* label, std::string_view text) {
    if (!text.empty()) rows.push_back({label, printable(text)});
  };
  add("request", to_line(failure.smallest.request));
  std::vector<std::string> needs;
  for (const bool values : {false, true}) {
    for (const std::string& need : failure.needs) {
      if ((need.find('=') != std::string::npos) == values) needs.push_back(need);
    }
  }
  add("needs", listed(needs, 8));
  add("likely", failure.diagnosis);
  add("also wrong", listed(failure.also, 8));
  std::vector<std::string> covered;
  covered.reserve(failure.covers.size());
  for (const auto& [symptom, count] : failure.covers) covered.push_back(symptom + " (" + grouped(count) + ")");
  add("covers", listed(covered, 8));
  if (failure.ordinary_cases != 0) {
    add("how often", std::to_string(failure.ordinary_hits) + " of " +
                         counted(failure.ordinary_cases, failure.smallest.save ? "ordinary save" : "ordinary record"));
  }
  add("found by", failure.smallest.origin);
  const char* label = "stderr";
  for (const std::string_view line : split(failure.errors, '\n')) {
    if (!line.empty()) add(std::exchange(label, ""), line);
  }
  return rows;
}

std::string failure_text(const Failure& failure) {
  std::string text = (failure.is_choice ? "CHOICE " : "FAIL ") + failure.id + "  " + headline_of(failure);
  for (std::vector<std::string>& row : details_of(failure)) {
    row[0].resize(11, ' ');
    text += "\n  " + row[0] + row[1];
  }
  return text;
}

std::string name_of_kind(const RequestKind& kind) {
  return std::string(verb_key(kind.second)) + " " + kind_of(kind.first);
}

std::vector<std::string> unjudged_keys(const Findings& findings, const RequestKind& kind) {
  std::vector<std::string> keys;
  const auto add = [&](const std::string& key) {
    if (!findings.keys.contains(kind) || !findings.keys.at(kind).contains(key)) keys.push_back(key);
  };
  for (const Key& key : keys_of(record_layout(kind.first, Party)).all()) {
    if (kind.second == Verb::read || (kind.second == Verb::set && (key.is_number() || key.is_text()))) add(key.name);
  }
  if (kind.second != Verb::read) return keys;
  for (const char* key : {"plain", "verdict"}) add(key);
  if (kind.first != II) add("checksum_ok");
  return keys;
}

std::vector<std::vector<std::string>> judged_table(const Findings& findings) {
  std::vector<std::vector<std::string>> rows = {{"Judged", "gen2", "gen3", "gen4", "gen5"}};
  for (const Verb verb : kVerbs) {
    rows.push_back({std::string(verb_key(verb))});
    for (const Generation generation : kGenerations) {
      const RequestKind kind = {generation, verb};
      const size_t keys = keys_judged(findings, kind), others = unjudged_keys(findings, kind).size();
      std::string cell = findings.judged.contains(kind) ? grouped(findings.judged.at(kind)) : "-";
      if (keys != 0 && verb != Verb::encrypt && verb != Verb::steps)
        cell += " (" + (others != 0 ? std::to_string(keys) + " of " : "") + counted(keys + others, "key") + ")";
      rows.back().push_back(cell);
    }
  }
  return rows;
}

std::vector<std::string> notes_on(const Verdicts& verdicts) {
  const Findings& findings = verdicts.findings;
  std::vector<std::string> notes;
  const auto note = [&](bool holds, const std::string& text) {
    if (holds) notes.push_back(printable(text));
  };
  for (const Generation generation : kGenerations) {
    const RequestKind kind = {generation, Verb::read};
    if (!findings.is_complete() || !findings.keys.contains(kind)) continue;
    std::vector<std::string> families;
    for (const std::string& key : unjudged_keys(findings, kind)) {
      const auto is_kin = [&](const auto& judged) { return family_of(judged.first) == family_of(key); };
      const std::string name = std::ranges::any_of(findings.keys.at(kind), is_kin) ? key : family_of(key);
      if (std::ranges::count(families, name) == 0) families.push_back(name);
    }
    note(!families.empty(), "Not judged by read " + kind_of(generation) + ": " + listed(families, 6) + ".");
  }
  note(!findings.unknown_keys.empty(), "Unknown keys, not judged: " + listed(findings.unknown_keys, SIZE_MAX));
  note(findings.own_saves != 0, "Used " + counted(findings.own_saves, "save") + " of yours.");
  note(!findings.unused_files.empty(),
       "Left out " + counted(findings.unused_files.size(), "file") + ": " + listed(findings.unused_files, 2));
  note(findings.skipped != 0,
       "Skipped " + grouped(findings.skipped) + " like those that disrupted the adapter every time.");
  note(findings.forgiven != 0,
       "Forgave " + counted(findings.forgiven, "wrong or late answer") + " that came right when asked alone.");
  note(
      findings.ending == Ending::given_up,
      "Crashes, hangs and restarts took several times as long as all else. --seconds N goes on for that long instead.");
  const std::vector<std::string> loose = verdicts.loose_entries();
  note(!findings.plan.empty() && !loose.empty(),
       "The list of known failures could hide a new bug behind " + listed(loose, 4) + "; --update-known tightens it.");
  const auto is_failing_choice = [&](const Failure& failure) {
    return failure.is_choice && verdicts.fails_the_run(failure);
  };
  note(std::ranges::any_of(findings.failures, is_failing_choice),
       "A CHOICE differs from the game in a way that you may mean. --allow-choices lets those pass.");
  return notes;
}

std::string summary_of(const Verdicts& verdicts) {
  const Findings& findings = verdicts.findings;
  const size_t choices = std::ranges::count_if(findings.failures, &Failure::is_choice);
  const size_t known = std::ranges::count_if(findings.failures, [&](const Failure& f) { return verdicts.is_known(f); });
  const std::string kinds =
      joined({choices != 0 ? grouped(choices) + " by choice" : "", known != 0 ? grouped(known) + " known" : ""});
  std::string text = grouped(findings.cases) + (findings.cases == 1 ? " case" : " cases") + " judged, " +
                     counted(findings.failures.size(), "failure") + (kinds.empty() ? "" : " (" + kinds + ")");
  if (findings.is_complete() || findings.planned == 0) return text;
  constexpr std::array kEndings = {"", "stopped early", "cut short by --seconds", "given up", "interrupted"};
  return text + "; " + kEndings[static_cast<size_t>(findings.ending)] + ", with " + grouped(findings.unasked) + " of " +
         grouped(findings.planned) + " planned cases not asked";
}

}  // namespace badegg::conform

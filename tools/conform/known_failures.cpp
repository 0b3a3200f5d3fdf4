#include "tools/conform/known_failures.h"

#include "tools/conform/keys.h"
#include "tools/formats/hex_runs.h"
#include "tools/text/hex.h"
#include "tools/text/refusal.h"
#include "tools/text/unicode.h"

namespace badegg::embedded {
/// A list of version 2 does not say which cases were asked. They are those of the release that wrote it.
extern const std::string_view asked_by_version_2;
}  // namespace badegg::embedded

namespace badegg::conform {
namespace {

constexpr std::string_view kHeading = "# badegg known failures, version ";

bool is_id(std::string_view word) {
  const bool has_kind =
      std::ranges::any_of(kGenerations, [&](Generation each) { return word.starts_with(kind_of(each) + "/"); });
  return has_kind && word.size() > 5 &&
         word.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789_-.", 5) == std::string_view::npos;
}

constexpr std::string_view kPinsHeading =
    "# The cases in which each fails. Only badegg conform --update-known writes these lines.";
constexpr std::string_view kPinsWord = "cases", kAskedWord = "asked", kBlanks = " \t\r";

std::string_view before_comment(std::string_view line) { return trimmed(line.substr(0, line.find('#'))); }

/// "when key 0 or species=300, a party record".
std::set<Traits> parse_conditions(std::string_view words, size_t line) {
  if (words.empty()) return {};
  if (take_word(words, kBlanks) != "when") refuse_line(line, "after the id comes \"when\", a comment, or nothing");
  std::set<Traits> conditions;
  const std::string text = replace_all(words, " or ", "\n");
  for (const std::string_view condition : split(text, '\n')) {
    Traits traits;
    for (const std::string_view trait : split(condition, ',')) traits.emplace(trimmed(trait));
    conditions.insert(traits);
  }
  for (const Traits& traits : conditions.empty() ? std::set<Traits>{{""}} : conditions) {
    for (const std::string& trait : traits.empty() ? Traits{""} : traits) {
      if (!is_broad(trait)) refuse_line(line, "expected a condition such as \"key 0\", not " + in_quotes(trait));
    }
  }
  return conditions;
}

/// "ball:AbC ot_gender:Ab". In version 2, eight hex digits come first.
void parse_pins(KnownFailure& entry, std::string_view words, size_t line) {
  entry.is_pinned = true;
  std::string_view rest = words;
  if (is_hex(take_word(rest, kBlanks))) words = rest;
  for (std::string_view word; !(word = take_word(words, kBlanks)).empty();) {
    const size_t colon = word.find(':');
    const std::optional<CaseSet> cases = CaseSet::parse(word.substr(colon + 1));
    if (colon == std::string_view::npos || !cases)
      refuse_line(line, "these cases are damaged; delete the line and use --update-known");
    entry.pins[std::string(word.substr(0, colon))] = *cases;
  }
}

/// Which cases an adapter of uneven habits fails on is a matter of chance.
bool can_be_pinned(const Failure& failure) {
  return !failure.id.ends_with("/unsteady") && !failure.id.ends_with("/flood");
}

std::string entry_text(const std::string& id, const std::vector<const Failure*>& failures) {
  std::set<std::string> conditions;
  for (const Failure* failure : failures) {
    const Traits& trigger = failure->trigger;
    if (!can_be_pinned(*failure) || trigger.empty() || !std::ranges::all_of(trigger, is_broad)) return id;
    conditions.insert(joined({trigger.begin(), trigger.end()}));
  }
  return id + " when " + joined({conditions.begin(), conditions.end()}, " or ");
}

std::string pins_text(const std::string& id, const std::vector<const Failure*>& failures) {
  Sightings all;
  for (const Failure* failure : failures) {
    if (!can_be_pinned(*failure)) return "";
    for (const auto& [symptom, numbers] : failure->sightings) all[symptom].insert(numbers.begin(), numbers.end());
  }
  std::string text = std::string(kPinsWord) + " " + id;
  for (const auto& [symptom, numbers] : all) text += " " + symptom + ":" + CaseSet(numbers).text();
  return text + "\n";
}

/// We write the key that failed: of a record, perhaps behind its slot, or the one that the id is named after.
bool is_our_comment(const std::string& id, std::string_view comment) {
  if (comment.find(' ') != std::string_view::npos) return false;
  if (comment.starts_with("party:") || comment.starts_with("box:") || comment.starts_with("daycare:")) return true;
  return comment == "answer" || comment == "stored" || comment == "plain" || comment == "checksum_ok" ||
         family_of(comment) == id.substr(5) ||
         keys_of(record_layout(generation_numbered(id[3] - '0').value(), Party)).find(comment) != nullptr;
}

/// The owner's lines, with each entry brought up to date. Takes the ids that it has written out of `unwritten`.
std::string updated_lines(std::string_view earlier, std::map<std::string, std::vector<const Failure*>>& unwritten) {
  std::string text;
  while (!earlier.empty()) {
    const std::string_view line = take_line(earlier);
    std::string_view words = before_comment(line);
    const std::string id(take_word(words, kBlanks));
    const std::string_view comment = line.substr(std::min(line.find('#'), line.size()));
    if (id == kPinsWord || id == kAskedWord || line.starts_with(kHeading) || line.starts_with(kPinsHeading)) continue;
    const auto failing = std::ranges::find_if(unwritten, [&](const auto& entry) {
      return entry.first == id || (!id.empty() && !unwritten.contains(id) && answers_to(*entry.second[0], id));
    });
    if (id.empty()) {
      text.append(line).append("\n");
    } else if (failing != unwritten.end()) {
      text.append(entry_text(failing->first, failing->second))
          .append(comment.empty() ? "" : "  ")
          .append(comment)
          .append("\n");
      unwritten.erase(failing);
    } else if (!comment.empty() && !is_our_comment(id, trimmed(comment.substr(1)))) {
      text.append("# ").append(id).append(" passes now  ").append(comment).append("\n");
    }
  }
  while (text.ends_with("\n\n") || text == "\n") text.pop_back();
  return text;
}

}  // namespace

bool answers_to(const Failure& failure, const std::string& id) {
  return id == failure.id || (id.starts_with(failure.id.substr(0, 5)) && failure.causes.contains(id.substr(5)));
}

KnownFailures parse_known_failures(std::string_view text) {
  KnownFailures known, pinned;
  size_t number = 0;
  for (const std::string_view line : split(text, '\n')) {
    ++number;
    std::string_view version = line.starts_with(kHeading) ? line.substr(kHeading.size()) : "";
    if (parse_number(take_word(version, kBlanks)).value_or(1) > 3) {
      refuse_line(number, "this list is of a version that only a later badegg reads");
    }
    std::string_view words = before_comment(line);
    if (words.empty()) continue;
    const std::string_view first = take_word(words, kBlanks);
    if (first == kAskedWord) {
      if (!parse_blocks(trimmed(words)))
        refuse_line(number, "these cases are damaged; delete the line and use --update-known");
      continue;
    }
    const std::string id(first == kPinsWord ? take_word(words, kBlanks) : first);
    if (!is_id(id)) refuse_line(number, "expected an id such as gen3/ot_gender, not " + in_quotes(id));
    if (first == kPinsWord) {
      parse_pins(pinned[id], words, number);
    } else {
      known[id].conditions.merge(parse_conditions(trimmed(words), number));
    }
  }
  // Whoever deletes an entry need not look for its cases.
  for (auto& [id, entry] : known) entry = {entry.conditions, pinned[id].is_pinned, pinned[id].pins};
  return known;
}

CaseBlocks cases_asked_in(std::string_view text) {
  std::string_view asked = embedded::asked_by_version_2;
  for (const std::string_view line : split(text, '\n')) {
    std::string_view words = before_comment(line);
    if (take_word(words, kBlanks) == kAskedWord) asked = words;
  }
  return parse_blocks(trimmed(take_line(asked))).value_or(CaseBlocks());
}

std::string known_failures_text(const Findings& findings, std::string_view earlier) {
  std::map<std::string, std::vector<const Failure*>> by_id;
  for (const Failure& failure : findings.failures) by_id[failure.id].push_back(&failure);
  std::string pins;
  for (const auto& [id, failures] : by_id) pins += pins_text(id, failures);
  std::string text = std::string(kHeading) + "3\n" + updated_lines(earlier, by_id);
  for (const auto& [id, failures] : by_id)
    text += entry_text(id, failures) + "  # " + printable(failures[0]->key) + "\n";
  if (pins.empty()) return text;
  return text + "\n" + std::string(kPinsHeading) + "\n" + pins + std::string(kAskedWord) + " " +
         blocks_text(findings.plan) + "\n";
}

}  // namespace badegg::conform

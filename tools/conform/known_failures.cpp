#include "tools/conform/known_failures.h"

#include "tools/conform/keys.h"
#include "tools/formats/hex_runs.h"
#include "tools/text/hex.h"
#include "tools/text/refusal.h"
#include "tools/text/unicode.h"

namespace badegg::conform {
namespace {

constexpr std::string_view kHeading = "# badegg known failures, version ";

bool is_id(std::string_view word) {
  const bool has_kind = word.starts_with("gen2/") || word.starts_with("gen3/") || word.starts_with("gen4/");
  return has_kind && word.size() > 5 &&
         word.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789_-.", 5) == std::string_view::npos;
}

std::string_view id_in(std::string_view line) { return trimmed(line.substr(0, line.find('#'))); }

/// We write the key that failed: of a record, perhaps behind its slot, or the one that the id is named after.
bool is_our_comment(const std::string& id, std::string_view comment) {
  if (comment.find(' ') != std::string_view::npos) return false;
  if (comment.starts_with("party:") || comment.starts_with("box:") || comment.starts_with("daycare:")) return true;
  return comment == "answer" || comment == "stored" || comment == "plain" || comment == "checksum_ok" ||
         family_of(comment) == id.substr(5) ||
         keys_of(record_layout(generation_numbered(id[3] - '0').value(), Party)).find(comment) != nullptr;
}

bool answers_to(const Failure& failure, const std::string& id) {
  return id == failure.id || (id.starts_with(failure.id.substr(0, 5)) && failure.causes.contains(id.substr(5)));
}

}  // namespace

KnownFailures parse_known_failures(std::string_view text) {
  KnownFailures known;
  size_t number = 0;
  for (const std::string_view line : split(text, '\n')) {
    ++number;
    std::string_view version = line.starts_with(kHeading) ? line.substr(kHeading.size()) : "";
    if (parse_number(take_word(version, " \t\r")).value_or(1) > 1) {
      refuse_line(number, "this list is of a version that only a later badegg reads");
    }
    const std::string_view id = id_in(line);
    if (id.empty()) continue;
    if (!is_id(id)) refuse_line(number, "expected an id such as gen3/ot_gender, not " + in_quotes(id));
    known.emplace(id);
  }
  return known;
}

std::string known_failures_text(const std::vector<Failure>& failures, std::string_view earlier) {
  std::string text = earlier.find(kHeading) == std::string_view::npos ? std::string(kHeading) + "1\n" : "";
  KnownFailures kept;
  while (!earlier.empty()) {
    const std::string_view line = take_line(earlier);
    const std::string id(id_in(line));
    const std::string_view comment = line.substr(std::min(line.find('#'), line.size()));
    if (id.empty() || std::ranges::any_of(failures, [&](const Failure& failure) { return answers_to(failure, id); })) {
      text.append(line).append("\n");
      kept.insert(id);
    } else if (!comment.empty() && !is_our_comment(id, trimmed(comment.substr(1)))) {
      text.append("# ").append(id).append(" passes now  ").append(comment).append("\n");
    }
  }
  std::set<std::string> added;
  for (const Failure& failure : failures) {
    if (!kept.contains(failure.id)) added.insert(failure.id + "  # " + printable(failure.key) + "\n");
  }
  for (const std::string& line : added) text += line;
  return text;
}

bool Verdicts::is_known(const Failure& failure) const {
  return std::ranges::any_of(known, [&](const std::string& id) { return answers_to(failure, id); });
}

size_t Verdicts::new_failures() const {
  return std::ranges::count_if(findings.failures, [&](const Failure& failure) { return !is_known(failure); });
}

std::vector<std::string> Verdicts::unexpected_passes() const {
  std::vector<std::string> passes;
  for (const std::string& id : known) {
    const auto is_it = [&](const Failure& failure) { return answers_to(failure, id); };
    if (findings.is_complete && std::ranges::none_of(findings.failures, is_it)) passes.push_back(id);
  }
  return passes;
}

}  // namespace badegg::conform

#include <fmt/format.h>

#include <atomic>
#include <future>
#include <nlohmann/json.hpp>
#include <thread>

#include "codec/game/cipher.h"
#include "codec/game/game_access.h"
#include "codec/game/plausibility.h"
#include "codec/save/audit.h"
#include "tools/cli/commands.h"
#include "tools/cli/summary.h"
#include "tools/diagnosis/remains.h"
#include "tools/formats/json.h"
#include "tools/os/terminal.h"
#include "tools/os/walk.h"
#include "tools/rescue/examine.h"
#include "tools/text/unicode.h"

namespace badegg {
namespace {

enum class Status : uint8_t { ok, damaged, hack, skipped, refused };

struct Report {
  Status status = Status::ok;
  std::string text;  ///< What the file is, or why it was not read.
  Audit audit{};
  std::vector<Finding> findings{};
  std::optional<Audit> embedded_save{};  ///< Of a state, where the rest is about its memory.

  size_t records() const { return audit.records + (embedded_save ? embedded_save->records : 0); }

  /// Each with its source, where there are two.
  std::vector<std::pair<LocatedRecord, std::string>> bad_eggs() const {
    std::vector<std::pair<LocatedRecord, std::string>> all;
    all.reserve(audit.bad_eggs.size());
    for (const LocatedRecord& egg : audit.bad_eggs) all.emplace_back(egg, embedded_save ? "memory" : "");
    if (!embedded_save) return all;
    for (const LocatedRecord& egg : embedded_save->bad_eggs) all.emplace_back(egg, "save");
    return all;
  }
};

/// Any bytes of the right size read as a Bad Egg.
bool looks_like_records(const Input& input, const std::vector<DamagedRecord>& damaged_records) {
  const auto is_noise = [](const DamagedRecord& damaged) {
    const Diagnosis& diagnosis = damaged.diagnosis;
    return remains_of(damaged.located.record) == Remains::noise &&
           (!diagnosis.can_restore() || count_violations(decrypt(diagnosis.candidates[0].record)) > 2);
  };
  return input.kind != Kind::record || is_named_as_record(input.name) ||
         (input.generation == II ? looks_played(decrypt(input.loose_records[0].record)) ||
                                       input.loose_records[0].record.layout().list_charset() != nullptr
                                 : std::ranges::count_if(damaged_records, is_noise) < std::ssize(input.loose_records));
}

/// What explain finds in a record that the game does not flag.
void add_findings(Report& report, const std::vector<DamagedRecord>& damaged_records) {
  for (const auto& [located, diagnosis, form, number] : damaged_records) {
    if (inspect(located.record).verdict == Verdict::bad_egg) continue;
    const std::string place = number != 0 ? "record " + std::to_string(number) : place_of(located);
    report.findings.push_back(
        {diagnosis.findings[0].cause, joined({place, diagnosis.findings[0].text}, ": "), diagnosis.is_damage()});
  }
}

Report report_on(const Input& input, const WalkEntry& entry, const InputOptions& options) {
  Report report = {Status::ok, describe(input), input.save ? audit(*input.save) : audit(input.loose_records),
                   input.findings};
  if (input.hack) report.audit.bad_eggs.clear();
  if (input.save && input.generation == II) report.text += ", whose boxes have no checksum";
  const std::vector<DamagedRecord> damaged_records =
      input.kind == Kind::record ? examine(input, std::nullopt, !options.form) : examine_unflagged(input);
  if (!options.asked_generation() && !looks_like_records(input, damaged_records)) {
    if (entry.in_folder) return {Status::skipped, "it has the size of a record, but nothing in it looks like one"};
    report.findings.push_back(
        {"no-record", "Nothing in it looks like a record, so it may never have been one.", false});
  }
  add_findings(report, damaged_records);
  if (is_named_as_record(input.name) && filled_with(input.file.image, 0) && damaged_records.empty())
    report.findings.push_back({"wiped", "The file holds only zeros. If it held a Pokémon, that was wiped.", true});
  if (!report.audit.bad_eggs.empty() || std::ranges::any_of(report.findings, &Finding::is_damage))
    report.status = Status::damaged;
  return report;
}

/// A save that cannot be read leaves the verdict on the memory standing, and is named.
void add_embedded_save(Report& report, const Input& memory, const WalkEntry& entry, const InputOptions& options) {
  std::vector<Finding> findings;
  try {
    const Report save = report_on(memory.save_beside(options), entry, options);
    report.text += ", and the save in it";
    report.status = std::max(report.status, save.status);
    report.embedded_save = save.audit;
    findings = save.findings;
  } catch (const BrokenSave& broken) {
    report.status = Status::damaged;
    findings = {{"broken", cause_of(broken), true}};
  } catch (const BadInput& refusal) {
    findings = {{"not-judged", cause_of(refusal), false}};
  }
  for (const Finding& finding : findings)
    report.findings.push_back({finding.cause, "Its save: " + finding.text, finding.is_damage});
}

Report report_on_file(const WalkEntry& entry, InputOptions options) {
  if (!entry.problem.empty()) return {Status::refused, entry.problem};
  if (entry.is_special) return {Status::skipped, "not a regular file"};
  options.takes_wrecks = true;
  try {
    const Input input = read_input(entry.path, options);
    Report report = report_on(input, entry, options);
    if (input.has_save_beside() && !options.source) add_embedded_save(report, input, entry, options);
    return report;
  } catch (const BrokenSave& broken) {
    return {Status::damaged, "a wreck", {}, {{"broken", cause_of(broken), true}}};
  } catch (const RomHack& hack) {
    return {entry.in_folder ? Status::hack : Status::refused, hack.what()};
  } catch (const Unreadable& unreadable) {
    return {Status::refused, unreadable.what()};
  } catch (const BadInput& refusal) {
    return {entry.in_folder && !is_named_as_record(entry.path) ? Status::skipped : Status::refused, cause_of(refusal)};
  } catch (const std::bad_alloc&) {
    return {Status::refused, std::string(kOutOfMemory)};
  }
}

std::vector<Report> examine_on_all_cores(std::span<const WalkEntry> entries, const InputOptions& options) {
  std::vector<Report> reports(entries.size());
  std::atomic<size_t> next = 0;
  std::vector<std::future<void>> workers(std::clamp<size_t>(std::thread::hardware_concurrency(), 1, entries.size()));
  for (std::future<void>& worker : workers) {
    worker = std::async(std::launch::async, [&] {
      for (size_t i = next++; i < entries.size(); i = next++) reports[i] = report_on_file(entries[i], options);
    });
  }
  for (std::future<void>& worker : workers) worker.get();
  return reports;
}

Json report_json(const std::string& path, const Report& report) {
  if (report.status == Status::skipped || report.status == Status::hack)
    return {{"input", path}, {"status", "skipped"}, {"reason", report.text}};
  Json json = {{"input", path},
               {"status", report.status == Status::ok ? "ok" : "damaged"},
               {"description", report.text},
               {"records", report.records()},
               {"bad_eggs", Json::array()},
               {"damage", Json::array()},
               {"warnings", Json::array()}};
  for (const auto& [egg, source] : report.bad_eggs()) {
    Json& entry = json["bad_eggs"].emplace_back(Json{{"checksum_ok", checksum_ok(decrypt(egg.record))}});
    if (!source.empty()) entry["source"] = source;
    if (egg.where) entry["where"] = to_string(*egg.where);
    if (egg.offset) entry["offset"] = *egg.offset;
  }
  for (const Finding& finding : report.findings)
    json[finding.is_damage ? "damage" : "warnings"].push_back(finding.text);
  return json;
}

void print_report(const Arguments& arguments, const WalkEntry& entry, const Report& report, bool lists_all) {
  if (report.status == Status::refused) {
    report_refusal(arguments, entry.path, report.text);
  } else if (arguments.json) {
    print_line(json_line(report_json(entry.path, report)));
  } else if (report.status == Status::skipped || report.status == Status::hack) {
    if (lists_all || report.status == Status::hack)
      print_line(
          fmt::format("{}: {} ({})", printable(entry.path), coloured(Tone::faint, "skipped"), printable(report.text)));
  } else if (lists_all || !entry.in_folder || report.status == Status::damaged ||
             std::ranges::any_of(report.findings, needs_attention)) {
    const std::string status =
        report.status == Status::ok ? coloured(Tone::good, "ok") : coloured(Tone::bad, "damaged");
    print_line(fmt::format("{}: {} ({})", printable(entry.path), status, report.text));
    print_findings(report.findings);
    for (const auto& [egg, source] : report.bad_eggs())
      print_line("  " + joined({source, place_of(egg), verdict_of(egg.record)}, "  "));
  }
}

class Check : public Command {
 public:
  Check()
      : Command({"check", Group::records, "Find Bad Eggs and damaged saves in files and folders",
                 "badegg check ~/saves"}) {}

  void declare(Options& options) override {
    options.inputs("PATH", "Files and folders")
        .flag("--all", lists_all_, "List the sound and the skipped files of a folder too")
        .json()
        .overrides();
  }

  Exit run(const Arguments& arguments) const override {
    constexpr size_t kBatch = 256;  // Keeps the output in order, and the memory flat.
    const std::vector<WalkEntry> entries = walk(arguments.inputs);
    std::map<Status, size_t> files;
    size_t records = 0;
    size_t bad_eggs = 0;
    for (size_t done = 0; done < entries.size(); done += kBatch) {
      show_progress(fmt::format("checked {} of {} files", done, entries.size()));
      const auto batch = std::span(entries).subspan(done, std::min(kBatch, entries.size() - done));
      const std::vector<Report> reports = examine_on_all_cores(batch, arguments.options);
      show_progress("");
      for (size_t i = 0; i < batch.size(); ++i) {
        print_report(arguments, batch[i], reports[i], lists_all_);
        ++files[reports[i].status];
        records += reports[i].records();
        bad_eggs += reports[i].bad_eggs().size();
      }
    }
    if (!arguments.json) {
      print_line(
          joined({fmt::format("Checked {} with {}: {} damaged, {}",
                              counted(files[Status::ok] + files[Status::damaged], "file"), counted(records, "record"),
                              files[Status::damaged], counted(bad_eggs, "Bad Egg")),
                  files[Status::hack] != 0 ? counted(files[Status::hack], "ROM hack") + " not judged" : "",
                  files[Status::skipped] != 0 ? fmt::format("{} of other kinds skipped", files[Status::skipped]) : "",
                  files[Status::refused] != 0 ? fmt::format("{} not read", files[Status::refused]) : ""},
                 "; ") +
          ".");
    }
    return files[Status::refused] != 0 ? kRefused : files[Status::damaged] != 0 ? kFound : kDone;
  }

 private:
  bool lists_all_ = false;
} check_command;

}  // namespace
}  // namespace badegg

#include <fmt/format.h>

#include <atomic>
#include <future>
#include <nlohmann/json.hpp>
#include <thread>

#include "codec/record/cipher.h"
#include "codec/save/audit.h"
#include "tools/cli/cards.h"
#include "tools/cli/commands.h"
#include "tools/cli/terminal.h"
#include "tools/io/json.h"
#include "tools/io/unicode.h"
#include "tools/io/walk.h"

namespace badegg {
namespace {

enum class Status : uint8_t { ok, damaged, skipped, refused };

struct Report {
  Status status = Status::ok;
  std::string text;  ///< What the file is, or why it was not read.
  Audit audit{};
  std::vector<Finding> findings{};
};

Report examine(const WalkEntry& entry, const InputOptions& options) {
  if (!entry.problem.empty()) return {Status::refused, entry.problem};
  if (entry.is_special) return {Status::skipped, "not a regular file"};
  try {
    const Input input = read_input(entry.path, options);
    Report report = {Status::ok, describe(input), input.save ? audit(*input.save) : audit(input.loose_records),
                     input.findings};
    if (!report.audit.bad_eggs.empty() || std::ranges::any_of(report.findings, &Finding::is_damage))
      report.status = Status::damaged;
    return report;
  } catch (const BrokenSave& broken) {
    return {Status::damaged, "save", {}, {{"broken", broken.what(), true}}};
  } catch (const Unreadable& unreadable) {
    return {Status::refused, unreadable.what()};
  } catch (const Refusal& refusal) {
    return {entry.in_folder ? Status::skipped : Status::refused, refusal.what()};
  }
}

std::vector<Report> examine_on_all_cores(std::span<const WalkEntry> entries, const InputOptions& options) {
  std::vector<Report> reports(entries.size());
  std::atomic<size_t> next = 0;
  std::vector<std::future<void>> workers(std::clamp<size_t>(std::thread::hardware_concurrency(), 1, entries.size()));
  for (std::future<void>& worker : workers) {
    worker = std::async(std::launch::async, [&] {
      for (size_t i = next++; i < entries.size(); i = next++) reports[i] = examine(entries[i], options);
    });
  }
  for (std::future<void>& worker : workers) worker.get();
  return reports;
}

Json report_json(const std::string& path, const Report& report) {
  if (report.status == Status::skipped) return {{"input", path}, {"status", "skipped"}, {"reason", report.text}};
  Json json = {{"input", path},
               {"status", report.status == Status::ok ? "ok" : "damaged"},
               {"description", report.text},
               {"records", report.audit.records},
               {"bad_eggs", Json::array()},
               {"damage", Json::array()},
               {"warnings", Json::array()}};
  for (const Placed& egg : report.audit.bad_eggs) {
    Json& entry = json["bad_eggs"].emplace_back(Json{{"checksum_ok", checksum_ok(decrypt(egg.record))}});
    if (egg.where) entry["where"] = to_string(*egg.where);
    if (egg.offset) entry["offset"] = *egg.offset;
  }
  for (const Finding& finding : report.findings)
    json[finding.is_damage ? "damage" : "warnings"].push_back(finding.text);
  return json;
}

void print_report(const Arguments& arguments, const WalkEntry& entry, const Report& report) {
  if (report.status == Status::refused) {
    report_refusal(arguments, entry.path, report.text);
  } else if (arguments.json) {
    print_line(json_line(report_json(entry.path, report)));
  } else if (report.status == Status::damaged || !entry.in_folder) {
    const std::string status = report.status == Status::ok ? tinted(Tone::good, "ok") : tinted(Tone::bad, "damaged");
    print_line(fmt::format("{}: {} ({})", printable(entry.path), status, report.text));
    print_findings(report.findings);
    for (const Placed& egg : report.audit.bad_eggs)
      print_line("  " + joined({place_of(egg), verdict_of(egg.record)}, "  "));
  }
}

class Check : public Command {
 public:
  Check()
      : Command({"check", Group::records, "Find Bad Eggs and damaged saves in files and folders",
                 "badegg check ~/saves"}) {}

  void declare(Options& options) override { options.inputs("PATH", "Files and folders").json().overrides(); }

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
        print_report(arguments, batch[i], reports[i]);
        ++files[reports[i].status];
        records += reports[i].audit.records;
        bad_eggs += reports[i].audit.bad_eggs.size();
      }
    }
    if (!arguments.json) {
      print_line(
          joined({fmt::format("Checked {} with {}: {} damaged, {}",
                              counted(files[Status::ok] + files[Status::damaged], "file"), counted(records, "record"),
                              files[Status::damaged], counted(bad_eggs, "Bad Egg")),
                  files[Status::skipped] != 0 ? fmt::format("{} of other kinds skipped", files[Status::skipped]) : "",
                  files[Status::refused] != 0 ? fmt::format("{} not read", files[Status::refused]) : ""},
                 "; ") +
          ".");
    }
    return files[Status::refused] != 0 ? kRefused : files[Status::damaged] != 0 ? kFound : kDone;
  }
} check_command;

}  // namespace
}  // namespace badegg

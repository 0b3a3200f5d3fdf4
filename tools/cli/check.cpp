#include <fmt/format.h>

#include <atomic>
#include <future>
#include <nlohmann/json.hpp>
#include <thread>

#include "tools/cli/commands.h"
#include "tools/cli/summary.h"
#include "tools/os/terminal.h"
#include "tools/os/walk.h"
#include "tools/rescue/checkup.h"
#include "tools/rescue/examine.h"
#include "tools/text/unicode.h"

namespace badegg {
namespace {

Checkup report_on_file(const WalkEntry& entry, const InputOptions& options) {
  if (!entry.problem.empty()) return {Health::refused, entry.problem};
  if (entry.is_special) return {Health::skipped, "not a regular file"};
  try {
    return check_up(entry.path, read_file(entry.path), options, entry.in_folder);
  } catch (const Unreadable& unreadable) {
    return {Health::refused, unreadable.what()};
  } catch (const BadInput& refusal) {
    return {entry.in_folder && !is_named_as_record(entry.path) ? Health::skipped : Health::refused, cause_of(refusal)};
  } catch (const std::bad_alloc&) {
    return {Health::refused, std::string(kOutOfMemory)};
  }
}

std::vector<Checkup> examine_on_all_cores(std::span<const WalkEntry> entries, const InputOptions& options) {
  std::vector<Checkup> reports(entries.size());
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

void print_report(const Arguments& arguments, const WalkEntry& entry, const Checkup& report, bool lists_all) {
  if (report.status == Health::refused) {
    report_refusal(arguments, entry.path, report.text);
  } else if (arguments.json) {
    print_line(json_line(checkup_json(entry.path, report)));
  } else if (report.status == Health::skipped || report.status == Health::hack) {
    if (lists_all || report.status == Health::hack)
      print_line(
          fmt::format("{}: {} ({})", printable(entry.path), coloured(Tone::faint, "skipped"), printable(report.text)));
  } else if (lists_all || !entry.in_folder || report.status == Health::damaged ||
             std::ranges::any_of(report.findings, needs_attention)) {
    const std::string status =
        report.status == Health::ok ? coloured(Tone::good, "ok") : coloured(Tone::bad, "damaged");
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
    std::map<Health, size_t> files;
    size_t records = 0;
    size_t bad_eggs = 0;
    for (size_t done = 0; done < entries.size(); done += kBatch) {
      show_progress(fmt::format("checked {} of {} files", done, entries.size()));
      const auto batch = std::span(entries).subspan(done, std::min(kBatch, entries.size() - done));
      const std::vector<Checkup> reports = examine_on_all_cores(batch, arguments.options);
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
                              counted(files[Health::ok] + files[Health::damaged], "file"), counted(records, "record"),
                              files[Health::damaged], counted(bad_eggs, "Bad Egg")),
                  files[Health::hack] != 0 ? counted(files[Health::hack], "ROM hack") + " not judged" : "",
                  files[Health::skipped] != 0 ? fmt::format("{} of other kinds skipped", files[Health::skipped]) : "",
                  files[Health::refused] != 0 ? fmt::format("{} not read", files[Health::refused]) : ""},
                 "; ") +
          ".");
    }
    return files[Health::refused] != 0 ? kRefused : files[Health::damaged] != 0 ? kFound : kDone;
  }

 private:
  bool lists_all_ = false;
} check_command;

}  // namespace
}  // namespace badegg

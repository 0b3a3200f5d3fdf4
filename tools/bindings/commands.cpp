// The verbs that are commands too. Each gives the command's JSON, and what its -o would write.

#include "tools/bindings/call.h"
#include "tools/builder/description.h"
#include "tools/formats/save_changes.h"
#include "tools/rescue/checkup.h"
#include "tools/rescue/edit.h"
#include "tools/rescue/offer.h"
#include "tools/text/hex.h"
#include "tools/text/unicode.h"

namespace badegg::bindings {
namespace {

std::optional<Form> form_in(const Call& call) {
  const std::optional<size_t> place = call.choice("form", {"stored", "plain"});
  return place ? std::optional(*place == 0 ? Form::stored : Form::plain) : std::nullopt;
}

std::string name_in(const Call& call) { return call.text("name").value_or("-"); }

InputOptions overrides_in(const Call& call) {
  InputOptions options;
  options.generation = call.generation();
  if (const std::optional<std::string> game = call.text("game")) options.game = game_from_key(*game);
  options.layout = call.text("layout");
  options.charset = call.text("charset");
  options.other_copy = call.choice("copy", {"loaded", "other"}) == 1;
  options.form = form_in(call);
  if (const std::optional<size_t> source = call.choice("source", {"memory", "save"}))
    options.source = *source == 0 ? Source::memory : Source::save;
  return options;
}

Result records_result(const Call& call, const std::vector<AnyStored>& records, const Warnings& warnings) {
  Result result;
  for (const AnyStored& record : records)
    append(result.bytes, record_file_bytes(record, form_in(call).value_or(Form::stored)));
  result.json = json_line({{"warnings", warnings}});
  return result;
}

Result decode(const Call& call) {
  Result result = {""};
  write_document(detect(name_in(call), to_bytes(call.data), overrides_in(call)),
                 [&](std::string_view piece) { result.json += piece; });
  return result;
}

Result encode(const Call& call) {
  Warnings warnings;
  const std::vector<AnyStored> records = records_in_documents(decode_text(call.data), &warnings);
  return records_result(call, records, warnings);
}

/// `encode --into`: the data are the save.
Result edit(const Call& call) {
  InputOptions options = overrides_in(call);
  options.source = Source::save;
  const Input target = detect(name_in(call), to_bytes(call.data), options);
  if (!target.save) throw Refusal("this is a " + std::string(kind_key(target.kind)) + ", not a save");
  Warnings warnings;
  const Save edited =
      carefully_edited(target, call.text("document").value_or(""), call.text("at"), call.flag("force"), warnings);
  return {json_line({{"changes", changes_between(*target.save, edited)}, {"warnings", warnings}}),
          target.file_with(edited)};
}

Result build(const Call& call) {
  const Batch batch(build_records(decode_text(call.data), call.flag("party") ? Party : Box, call.generation()));
  std::vector<std::string> problems(batch.problems.size());
  std::ranges::transform(batch.problems, problems.begin(), &Problem::text);
  if (!problems.empty()) throw Refusal(joined(problems, "; "));
  return records_result(call, batch.records, batch.warnings);
}

Result check(const Call& call) {
  const Checkup checkup = check_up(name_in(call), to_bytes(call.data), overrides_in(call), false);
  if (checkup.status == Health::refused) throw Refusal(checkup.text);
  return {json_line(checkup_json(name_in(call), checkup))};
}

Result repair(const Call& call) {
  const Offer offer(name_in(call), to_bytes(call.data), overrides_in(call), call.text("at"));
  const std::optional<size_t> number =
      offer.number_to_write(std::min<uint64_t>(call.number("pick").value_or(0), 10000));
  Warnings warnings;
  Result result = {"", number ? offer.file_with(*number, warnings) : Bytes()};
  Json json = offer.json();
  json.update({{"written", number ? Json(*number) : Json()},
               {"leaves_damage", number && offer.leaves_damage(*number)},
               {"warnings", warnings}});
  result.json = json_line(json);
  return result;
}

const Handler kCommands[] = {{"decode", "name generation game layout charset copy form source", decode},
                             {"check", "name generation game layout charset copy form source", check},
                             {"repair", "name generation game layout charset form source at pick", repair},
                             {"edit", "name generation game layout charset document at force", edit},
                             {"encode", "form", encode},
                             {"build", "generation party form", build}};

}  // namespace
}  // namespace badegg::bindings

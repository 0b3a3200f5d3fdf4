#include "tools/conform/reference_adapter.h"

#include <charconv>

#include "codec/game/cipher.h"
#include "codec/game/game_access.h"
#include "codec/save/formats.h"
#include "tools/conform/judge.h"
#include "tools/conform/keys.h"
#include "tools/conform/save_lists.h"
#include "tools/conform/save_requests.h"
#include "tools/os/files.h"
#include "tools/text/hex.h"
#include "tools/text/unicode.h"

namespace badegg::conform {
namespace {

void add_pair(std::string& answer, std::string_view prefix, std::string_view key, std::string_view value) {
  answer += ' ';
  if (!prefix.empty()) answer += prefix;
  answer += key;
  answer += '=';
  answer += value;
}

void add_record(std::string& answer, std::string_view prefix, const AnyStored& record, Verdict verdict) {
  const Facts facts(decrypt(record));
  add_pair(answer, prefix, "verdict", verdict_key(verdict));
  add_pair(answer, prefix, "checksum_ok", checksum_ok(facts.record) ? "1" : "0");
  if (prefix.empty()) add_pair(answer, prefix, "plain", to_hex(facts.record.bytes()));
  for (const Key& key : keys_of(record.layout()).all()) {
    if (key.is_number()) {
      std::array<char, 12> digits{};
      const char* end =
          std::to_chars(digits.data(), digits.data() + digits.size(), number_in(facts.record.bytes(), *key.field)).ptr;
      add_pair(answer, prefix, key.name, {digits.data(), end});
    } else if (const std::optional<std::string> value = key.value(facts)) {
      add_pair(answer, prefix, key.name, percent_encoded(*value));
    }
  }
}

/// A Bad Egg keeps its values too: `verdict` tells it apart.
std::string read_answer(const AnyStored& record) {
  const Verdict verdict = inspect(record).verdict;
  if (verdict == Verdict::empty) return "empty";
  std::string answer = "ok";
  add_record(answer, "", record, verdict);
  return answer;
}

std::string stored_answer(const AnyPlain& record) { return "ok stored=" + to_hex(encrypt(record).bytes()); }

std::string open_answer(const Save& save) {
  std::string answer = "ok";
  add_pair(answer, "", "game", game_key(save.layout->game));
  add_pair(answer, "", "generation", std::to_string(number_of(save.generation())));
  for (const AnyField& field : save.layout->data) {
    if (field.type == Type::bit_set || !save.covers(field.byte(), field.size())) continue;
    add_pair(answer, "", field.name, percent_encoded(value_in(save.contents, field, *save.charset)));
  }
  for (const SaveList& list : lists_in(save)) {
    for (const auto& [key, value] : list.entries) add_pair(answer, "", key, value);
  }
  for (const LocatedRecord& located : records_of(save)) {
    add_record(answer, to_string(*located.where) + ".", located.record, inspect(located.record).verdict);
  }
  return answer;
}

/// An unedited save is merely copied, which would test nothing. So edit the trainer, a box and an empty slot, write
/// the file, read it back, and undo the edit.
Bytes resaved(const Input& input) {
  Save changed = *input.save;
  const AnyField& tid = data_field(*changed.layout, "trainer.tid");
  const uint32_t old_tid = get_number(changed.contents, tid);
  set_number(changed.contents, tid, old_tid ^ 1);
  Edits edits;
  Edits undo;
  const std::vector<LocatedRecord>& records = input.records();
  const auto boxed =
      std::ranges::find(records, Area::box, [](const LocatedRecord& located) { return located.where->area; });
  if (const SlotId spare = {Area::box, 3, 1}; boxed != records.end()) {
    const std::optional<AnyStored> old = record_at(changed, spare);
    edits[spare] = boxed->record;
    undo[spare] = old && inspect(*old).verdict != Verdict::empty ? old : std::nullopt;
  }
  apply_edits(changed, edits);

  const Input again = detect(input.name, input.file_with(changed));
  if (!again.save) throw Refusal("the edited save is no save");
  Save restored = *again.save;
  set_number(restored.contents, tid, old_tid);
  apply_edits(restored, undo);
  return again.file_with(restored);
}

std::string answer_to(const Request& request) {
  switch (request.verb) {
    case Verb::read: return read_answer(AnyStored::from(request.layout(), request.bytes));
    case Verb::guess: {
      InputOptions options;
      options.generation = request.generation;
      return read_answer(detect("", request.bytes, options).pick(std::nullopt).record);
    }
    case Verb::encrypt: return stored_answer(AnyPlain::from(request.layout(), request.bytes));
    case Verb::set:
      if (request.layout().search(request.key) == nullptr) return "unsupported";
      return stored_answer(
          edited(decrypt(AnyStored::from(request.layout(), request.bytes)), request.key, request.value));
    case Verb::steps: return steps_answer(request);
    case Verb::load: return open_answer(*opened_save(read_file(request.path)).save), "ok";
    case Verb::open: return open_answer(*opened_save(read_file(request.path)).save);
    default: break;
  }
  const Input input = opened_save(read_file(request.path));
  const Bytes written = request.edits_a_save() ? input.file_with(edited_save(*input.save, request)) : resaved(input);
  write_file({request.destination, true}, written, {request.path});
  return "ok";
}

}  // namespace

std::string reference_answer(std::string_view line) {
  if (line.substr(0, line.find('\r')) == kHello) return "ok requests=put,clear,edit,load,steps kinds=gen5";
  try {
    return answer_to(parse_request(line));
  } catch (const BadInput& refusal) {
    return "error " + percent_encoded(cause_of(refusal));
  }
}

}  // namespace badegg::conform

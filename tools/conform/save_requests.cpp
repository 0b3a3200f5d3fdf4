#include "tools/conform/save_requests.h"

#include "tools/conform/keys.h"
#include "tools/text/refusal.h"
#include "tools/text/unicode.h"

namespace badegg::conform {

Input opened_save(ByteView file, bool other_copy) {
  InputOptions options;
  options.other_copy = other_copy;
  Input input = detect("", to_bytes(file), options);
  if (!input.save) throw Refusal("this is no save");
  return input;
}

Save edited_save(Save save, const Request& request) {
  if (request.verb == Verb::edit) {
    const auto field = std::ranges::find(save.layout->data, request.key, &AnyField::name);
    if (field == save.layout->data.end() || field->type == Type::bit_set) {
      throw Refusal("this save has no field " + in_quotes(request.key));
    }
    set_value(save.contents, *field, *save.charset, value_for(*field, request.value));
    return save;
  }
  const SlotId where = parse_slot_id(request.key);
  std::optional<AnyStored> record;
  if (request.verb == Verb::put) record = AnyStored::from(slot_layout(save, where), request.bytes);
  apply_edits(save, {{where, record}});
  return save;
}

}  // namespace badegg::conform

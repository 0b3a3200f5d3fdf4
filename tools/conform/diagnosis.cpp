#include "tools/conform/diagnosis.h"

#include <functional>

#include "tools/conform/glyphs.h"
#include "tools/conform/keys.h"
#include "tools/conform/traits.h"

namespace badegg::conform {
namespace {

/// A wrong number, and the record that it was read from.
struct Misread {
  AnyPlain record;
  int64_t got;
};

std::string bits(size_t count) { return std::to_string(count) + (count == 1 ? " bit" : " bits"); }

std::string diagnose_number(const AnyField& field, const std::vector<Misread>& misreads) {
  const Layout& layout = misreads.back().record.layout();
  const auto always = [&](const std::function<int64_t(const AnyPlain&)>& reading) {
    return std::ranges::all_of(misreads, [&](const Misread& m) { return reading(m.record) == m.got; });
  };
  const auto reads = [&](int64_t first_bit, unsigned width, Type type) {
    if (first_bit < 0 || first_bit + width > static_cast<int64_t>(8 * layout.bytes())) return false;
    const AnyField window = {"", 0, static_cast<unsigned>(first_bit), width, type};
    return always([&](const AnyPlain& record) { return get_number(record.bytes(), window); });
  };
  const auto right = [&](const AnyPlain& record) -> int64_t { return get_number(record.bytes(), field); };
  const auto first_bit = static_cast<int64_t>(field.first_bit);

  if (always([&](const AnyPlain& r) { return right(r) - (int64_t{1} << field.width); })) return "It is read as signed.";
  if (field.type == Type::signed_byte && always(right)) return "It is read as unsigned.";
  const Type other_way = field.type == Type::big_endian ? Type::number : Type::big_endian;
  if (field.width % 8 == 0 && reads(first_bit, field.width, other_way)) return std::string(kByteOrderDiagnosis);
  for (unsigned width = field.width + 1; width <= 32; ++width) {
    if (!reads(first_bit, width, Type::number)) continue;
    return "The mask is too wide: the field has " + bits(field.width) + ", and what follows is " +
           std::string(layout.owner_of(field.first_bit + field.width).name) + ".";
  }
  for (const AnyField& other : layout.fields()) {
    const bool alike = other.type != Type::text && other.width == field.width && family_of(other.name) != "unused";
    if (alike && misreads.size() > 1 && misreads[0].got > 1 &&
        reads(static_cast<int64_t>(other.first_bit), other.width, other.type)) {
      return "This is the value of " + std::string(other.name) + ".";
    }
  }
  for (unsigned width = field.width - 1; width > 0; --width) {
    if (always([&](const AnyPlain& r) { return right(r) % (int64_t{1} << width); }) && misreads[0].got != 0) {
      return "The mask is too narrow: the field has " + bits(field.width) + ", and its top ones are lost.";
    }
  }
  if (always([](const AnyPlain&) { return 0; })) return "It reads as 0: the mask, the shift or the offset misses it.";
  for (const int shift : {1, -1, 2, -2, 3, -3, 4, -4, 8, -8, 16, -16}) {
    if (field.type == Type::big_endian || !reads(first_bit + shift, field.width, Type::number)) continue;
    return "It is read " + bits(std::abs(shift)) + (shift > 0 ? " too high." : " too low.");
  }
  for (unsigned extra = 1; extra <= std::min<size_t>({8, field.first_bit, 32 - field.width}); ++extra) {
    const AnyField wider = {"", 0, static_cast<unsigned>(first_bit - extra), field.width + extra, Type::number};
    const auto as_flag = [&](const AnyPlain& r) { return get_number(r.bytes(), wider) != 0; };
    if (reads(first_bit - extra, wider.width, Type::number) || (field.width == 1 && always(as_flag)))
      return "The mask is too wide: it takes in " + bits(extra) + " below the field.";
  }
  if (layout.generation() != II && always([](const AnyPlain& r) { return r.get("pid") % 2; })) {
    return "It follows the PID, but it is a stored bit.";
  }
  return "";
}

std::string diagnose_text(const Mismatch& mismatch, const AnyField& field) {
  const std::u32string expected = code_points(mismatch.expected);
  const std::u32string got = code_points(mismatch.got);
  if (expected.size() == field.limit && got == expected.substr(0, field.limit - 1)) {
    return "A name that fills its field loses its last character.";
  }
  if (got.size() > expected.size() && got.starts_with(expected)) return "The name runs on past its end.";
  if (got.size() < expected.size()) return "The name is cut short, or a character is dropped.";
  return "The character table is wrong for this text, or is not used.";
}

/// A name that shrinking could not do without.
const AnyField* name_before(const AnyPlain& smallest, const AnyField& field) {
  for (const AnyField* other : unusual_fields(smallest)) {
    if (other->type == Type::text && field.byte() - (other->byte() + other->size()) < 4) return other;
  }
  return nullptr;
}

}  // namespace

std::string likely_mistake(const Sighting& first, const Sighting& smallest, std::span<const Sighting> others) {
  const auto& [request, mismatch] = smallest;
  if (!mismatch.diagnosis.empty() || request.is_about_a_save()) return mismatch.diagnosis;
  const AnyField* field = request.layout().search(mismatch.key);
  if (field == nullptr) return "";
  if (field->type == Type::text) return diagnose_text(mismatch, *field);
  if (const AnyField* name = first.request == request ? nullptr : name_before(subject_of(request), *field))
    return "It goes wrong only with this " + std::string(name->name) + ", which lies just before it and runs into it.";
  if (request.verb == Verb::encrypt) return "Encrypting changed this field.";
  if (request.verb == Verb::set) {
    const bool unchanged = parse_integer(mismatch.got) == number_in(subject_of(request).bytes(), *field);
    return unchanged
               ? "The new value did not reach the field: its mask or its offset is wrong."
               : "The field holds neither its old value nor the new one: are the old bits cleared, and the mask right?";
  }
  std::vector<Misread> misreads;
  std::vector<const Sighting*> sightings = {&first};
  for (const Sighting& other : others) sightings.push_back(&other);
  sightings.push_back(&smallest);
  for (const Sighting* sighting : sightings) {
    const std::optional<int64_t> got = parse_integer(sighting->mismatch.got);
    if (!got) return "This is no whole number in decimal.";
    if (sighting->mismatch.key == mismatch.key) misreads.push_back({subject_of(sighting->request), *got});
  }
  return diagnose_number(*field, misreads);
}

}  // namespace badegg::conform

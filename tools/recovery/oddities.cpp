#include "tools/recovery/oddities.h"

#include "codec/game/cipher.h"
#include "codec/game/plausibility.h"
#include "codec/save/formats.h"
#include "tools/recovery/list_gaps.h"
#include "tools/text/field_words.h"

namespace badegg {
namespace {

struct Oddity {
  const char* cause;
  const char* words;
  bool (*fits)(const AnyStored& member, const AnyPlain& plain);
};

/// A member gets the first that fits.
constexpr Oddity kOddities[] = {
    {"bad-clone", "A bad clone, which its list counts though it holds only zeros",
     [](const AnyStored& member, const AnyPlain&) { return is_bad_clone(member); }},
    {"hybrid", "A hybrid, whose list names another species than its record does",
     [](const AnyStored&, const AnyPlain& plain) {
       return !is_egg(plain) && plain.get("list_species") != plain.get("species");
     }},
    {"unterminated-name", "A nickname without its end mark, which can crash the game",
     [](const AnyStored& member, const AnyPlain& plain) {
       const AnyField& name = plain.layout().at("nickname");
       return !is_terminated(member.bytes().subspan(name.byte(), name.size()), charset_of(plain));
     }},
    {"odd-member", "Values that play cannot give, from a glitch, an editor or damage that no checksum shows",
     [](const AnyStored&, const AnyPlain& plain) { return count_violations(plain) != 0; }},
};

}  // namespace

std::vector<Finding> oddities_of(const Save& save) {
  std::vector<Finding> findings;
  if (save.loads && length_of(save, save.layout->slot_ranges[0]) == 0 && !records_of(save).empty())
    findings.push_back({"empty-party", "The party is empty, which the game never allows and may crash on.", false});
  if (save.generation() != II) return findings;
  std::map<const Oddity*, std::vector<std::string>> places;
  for (const auto& [member, where, offset] : records_of(save)) {
    const AnyPlain plain = decrypt(member);
    const auto fits = [&, &record = member](const Oddity& oddity) { return oddity.fits(record, plain); };
    const Oddity* oddity = std::ranges::find_if(kOddities, fits);
    if (where->area != Area::daycare && oddity != std::end(kOddities)) places[oddity].push_back(to_string(*where));
  }
  for (const auto& [oddity, slots] : places)
    findings.push_back({oddity->cause, std::string(oddity->words) + ", at " + listed(slots) + ".", false});
  return findings;
}

}  // namespace badegg

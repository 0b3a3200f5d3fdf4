#include "tools/lab/hunt.h"

#include <map>

#include "codec/game/cipher.h"
#include "codec/game/game_access.h"
#include "tools/lab/reachable.h"
#include "tools/text/refusal.h"

namespace badegg {
namespace {

constexpr size_t kPomegPidBit = 30;
constexpr size_t kPomegOtIdBit = 62;

/// Stand-ins for all PIDs: one for each block order and each value of the bits in `hit`. Each keeps the nature and
/// the ability where it can.
std::vector<uint32_t> pids_like(uint32_t pid, Generation generation, uint32_t hit) {
  std::map<std::pair<uint32_t, uint32_t>, std::pair<int, uint32_t>> best;
  for (uint32_t toggled = hit;; toggled = (toggled - 1) & hit) {
    for (uint32_t i = 0; i < 1024; ++i) {
      const uint32_t other = pid ^ toggled ^ ((generation == III ? i : (i % 32) << 13 | (i / 32) << 8) & ~hit);
      const int unlike = (other % 25 != pid % 25 ? 2 : 0) + (other % 2 != pid % 2 ? 1 : 0);
      const std::pair kind(toggled, generation == III ? other % kOrders.size() : other >> 13 & 31);
      const auto [place, is_new] = best.try_emplace(kind, unlike, other);
      if (unlike < place->second.first) place->second = {unlike, other};
    }
    if (toggled == 0) break;
  }
  std::vector<uint32_t> pids;
  pids.reserve(best.size());
  for (const auto& [kind, choice] : best) pids.push_back(choice.second);
  return pids;
}

bool survives_read(const AnyStored& before, const Flips& flips) {
  return std::ranges::all_of(flips,
                             [&](size_t bit) { return !has_bad_egg_flag(inspect(flipped(before, {bit})).after); });
}

/// A flip in the data fails the checksum, unless the other flip is in the header or in the same column of the data.
bool could_cancel(Generation generation, size_t first, size_t second) {
  const Frame frame = frame_of(generation);
  if (first < 8 * frame.data_at || first >= 8 * frame.box_size()) return true;
  return second < 8 * frame.box_size() && first % 16 == second % 16;
}

class Search {
 public:
  Search(const AnyStored& record, const Query& query)
      : original_(decrypt(record)), query_(query), goal_(original_, query.wants, query.vary) {}

  Hunt run() {
    const size_t bits = 8 * original_.bytes().size();
    switch (query_.fault) {
      case Fault::both_ids: try_fault({kPomegPidBit, kPomegOtIdBit}); break;
      case Fault::pid: try_fault({kPomegPidBit}); break;
      case Fault::ot_id: try_fault({kPomegOtIdBit}); break;
      case Fault::mail: try_mail(); break;
      case Fault::flip1:
        for (size_t bit = 0; bit < bits; ++bit) try_fault({bit});
        break;
      case Fault::flip2:
        for (Flips pair = {0, 0}; pair[0] < bits; ++pair[0]) {
          for (pair[1] = pair[0] + 1; pair[1] < bits; ++pair[1]) {
            if (could_cancel(original_.generation(), pair[0], pair[1])) try_fault(pair);
          }
        }
    }
    Hunt result;
    for (const auto& [cost, recipe] : found_) result.recipes.push_back(recipe);
    if (found_.empty()) result = {{}, is_proof_, reason()};
    return result;
  }

 private:
  /// Obstacles, fields to change beforehand, words that come late in the game, then fields that the fault changes.
  using Cost = std::array<size_t, 4>;

  bool varies_pid() const { return test_bit(goal_.free.bytes(), 0); }

  const std::vector<uint32_t>& pids_for(const Flips& fault) {
    uint32_t hit = 0;
    for (const size_t bit : fault) hit |= bit < 32 ? 1U << bit : 0;
    const auto [place, is_new] = pids_.try_emplace(hit, 1, original_.get("pid"));
    if (!is_new || !varies_pid()) return place->second;
    if (std::ranges::find(goal_.wanted_bits, 0) != goal_.wanted_bits.end()) {
      place->second = {goal_.wanted.get("pid") ^ hit};
    } else if (hit != 0) {  // A fault that spares the PID does the same in any order.
      place->second = pids_like(place->second[0], original_.generation(), hit);
    }
    return place->second;
  }

  void try_fault(const Flips& fault) {
    AnyPlain record = original_;
    for (const uint32_t pid : pids_for(fault)) {
      store32(record.bytes(), 0, pid);
      attempt(record, fault, fault);
      if (query_.fault == Fault::both_ids) attempt(record, fault, {fault[0]});
    }
  }

  void try_mail() {
    is_proof_ = query_.game == Game::rs;
    if (is_proof_) return;
    for (const Flips& fault : mail_faults(original_, goal_, query_.game)) attempt(original_, fault, fault);
  }

  void attempt(const AnyPlain& record, const Flips& fault, const Flips& witnessed) {
    const bool is_full = found_.size() == query_.most_recipes && found_.rbegin()->first[0] == 0;
    const Attempt outcome = prepare(record, goal_, fault, witnessed, is_full ? found_.rbegin()->first[1] : SIZE_MAX);
    if (outcome.before) keep_if_it_replays(*outcome.before, fault);
    if (outcome.before || witnessed != fault) return;
    // A Generation IV party part is encrypted with the whole PID, which the stand-ins do not exhaust.
    const bool tail_turns_on_pid = original_.generation() >= IV && varies_pid() && fault[0] < 32 &&
                                   outcome.blocked_bit >= 8 * frame_of(IV).box_size();
    is_proof_ = is_proof_ && outcome.is_proof && !tail_turns_on_pid;
    fails_checksum_ = fails_checksum_ || !outcome.blocked_bit;
    if (outcome.blocked_bit && !blocked_)
      blocked_ = {*outcome.blocked_bit, source_of(record, fault, *outcome.blocked_bit)};
  }

  void keep_if_it_replays(const AnyPlain& prepared, const Flips& fault) {
    Recipe recipe = {encrypt(prepared), flipped(encrypt(prepared), fault), fault};
    const AnyPlain after = decrypt(recipe.after);
    if (!goal_.is_met_by(after) || has_bad_egg_flag(inspect(recipe.after).after) ||
        has_bad_egg_flag(inspect(recipe.before).after)) {
      is_proof_ = false;
      return;
    }
    recipe.obstacles = obstacles_to(prepared, original_);
    if (query_.fault == Fault::mail) {
      recipe.phrases = phrases_between(recipe.before, recipe.after, query_.game);
    } else if (fault.size() == 2) {
      recipe.survives_read = survives_read(recipe.before, fault);
    }
    for (const Phrase& phrase : recipe.phrases) {
      if (phrase.reach() != Reach::never) continue;
      recipe.obstacles.push_back("phrase 0x" + hex_digits(phrase.value, 4) +
                                 " is no Easy Chat word that can be picked");
    }
    keep(recipe, {recipe.obstacles.size(), changed_fields(original_, prepared).size(),
                  static_cast<size_t>(std::ranges::count(recipe.phrases, Reach::later, &Phrase::reach)),
                  changed_fields(prepared, after).size()});
  }

  void keep(const Recipe& recipe, const Cost& cost) {
    for (const auto& [other_cost, other] : found_) {
      if (other.before == recipe.before && other.after == recipe.after) return;
    }
    found_.emplace(cost, recipe);
    if (found_.size() > query_.most_recipes) found_.erase(std::prev(found_.end()));
  }

  std::string reason() const {
    if (query_.fault == Fault::mail) {
      return is_proof_ ? "in Ruby and Sapphire the mail glitch writes to the map, and to no record"
                       : "no letter that was tried gives these values and keeps the checksum";
    }
    if (query_.fault == Fault::flip1 || query_.fault == Fault::flip2) {
      return std::string("no flip gives these values and keeps the checksum") +
             (is_proof_ ? ", whatever the varied fields hold"
                        : "; for flips of the checksum or an open flag, not every preparation was tried");
    }
    if (fails_checksum_ || !blocked_) {
      return "the flip keeps the checksum only if bit 30 is set in an even number of the 12 data words, and no varied "
             "field can make it so; try --vary evs";
    }
    return blocked_reason(blocked_->first, blocked_->second);
  }

  std::string blocked_reason(size_t bit, size_t source) const {
    const std::string wanted(original_.layout().owner_of(bit).name);
    const std::string needed(original_.layout().owner_of(source).name);
    if (varies_pid()) return "with no PID is " + wanted + " read from a field that is varied or already fits";
    if (bit == source) return "the fault does not give " + wanted + " that value, and it is not varied";
    const Frame frame = frame_of(original_.generation());
    return "with this PID the " + wanted + " is read from " +
           block_text(original_.generation(), (source / 8 - frame.data_at) / frame.block_size) + ", where " + needed +
           " would have to change; vary that, or the PID";
  }

  AnyPlain original_;
  const Query& query_;
  Goal goal_;
  std::map<uint32_t, std::vector<uint32_t>> pids_;  ///< By the PID bits that a fault hits.
  std::multimap<Cost, Recipe> found_;
  bool is_proof_ = true;
  bool fails_checksum_ = false;
  std::optional<std::pair<size_t, size_t>> blocked_;  ///< The first wanted bit that was out of reach, and its source.
};

void require_sensible(const AnyStored& record, const Query& query) {
  require_checksum(record);
  if (record.generation() != III && query.fault != Fault::flip1 && query.fault != Fault::flip2) {
    throw Refusal("that fault belongs to Generation III; IV and V have flip1 and flip2");
  }
  if (has_bad_egg_flag(inspect(record).after) || is_open(record.layout(), record.bytes())) {
    throw Refusal("a hunt starts from a sound record; try badegg repair");
  }
  for (const Assignment& want : query.wants) {
    const auto clashes = [&](const Assignment& other) {
      return other.field == want.field && other.value != want.value;
    };
    if (std::ranges::any_of(query.wants, clashes))
      throw Refusal("two values are wanted for " + std::string(want.field->name));
    if (want.field->type == Type::computed || is_named(*want.field, "flags.bad_egg")) {
      throw Refusal(std::string(want.field->name) + " cannot be wanted: a hunt always keeps the record sound");
    }
  }
}

}  // namespace

std::vector<const AnyField*> varied_fields(const Layout& layout, const std::vector<std::string>& names) {
  std::vector<const AnyField*> fields;
  for (const std::string& list : names) {
    for (const std::string_view name : split(list, ',')) {
      for (const AnyField* field : fields_named(layout, name)) {
        if (field->type == Type::computed || in_group(*field, "flags"))
          throw Refusal(std::string(field->name) + " cannot be varied");
        fields.push_back(field);
        if (in_group(*field, "moves")) fields.push_back(&layout.at(member("pp", index_in("moves", *field))));
      }
    }
  }
  std::ranges::sort(fields);
  fields.erase(std::unique(fields.begin(), fields.end()), fields.end());
  return fields;
}

Hunt hunt(const AnyStored& record, const Query& query) {
  require_sensible(record, query);
  return Search(record, query).run();
}

}  // namespace badegg

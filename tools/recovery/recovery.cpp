#include "tools/recovery/recovery.h"

#include <functional>

#include "codec/game/error.h"
#include "codec/save/formats.h"
#include "codec/save/gen2_layouts.h"
#include "tools/diagnosis/diagnosis.h"
#include "tools/recovery/gaps.h"
#include "tools/recovery/layout_choice.h"
#include "tools/recovery/lucky_sums.h"
#include "tools/recovery/mend.h"
#include "tools/recovery/oddities.h"
#include "tools/recovery/play.h"
#include "tools/recovery/prices.h"
#include "tools/recovery/sightings.h"
#include "tools/recovery/strays.h"
#include "tools/recovery/symptoms.h"
#include "tools/recovery/words.h"

namespace badegg {
namespace {

void keep_within(std::vector<History>& histories, double bits) {
  sort_stably(histories, &History::bits);
  const double most = histories[0].bits + bits;
  std::erase_if(histories, [&](const History& history) { return history.bits > most; });
}

/// Without footers, either storage block may go with a general block. One history then stands for both: it keeps the
/// Pokémon of both, and says that the boxes may be of an earlier save.
void join_box_guesses(std::vector<History>& histories, const Survey& survey) {
  const auto has_footer = [](const Copy& copy) {
    return copy.save.generation() != IV || !copy.parts[1].checksums.empty();
  };
  if (std::ranges::any_of(survey.sides, has_footer)) return;
  History best = histories[0];
  double sure = 0, joined = 0;
  for (const History& history : histories) {
    (history.newest == best.newest ? sure : joined) +=
        history.newest.side == best.newest.side ? history.probability : 0;
  }
  if (sure >= kSure || joined == 0) return;
  std::erase_if(histories, [&](const History& history) { return history.newest.side == best.newest.side; });
  best.guesses_boxes = true;
  best.probability = sure + joined;
  histories.insert(histories.begin(), best);
}

/// `plain` is the copy that the game loads, if it finds nothing wrong with the chip.
std::vector<History> likeliest(ByteView chip, const Survey& survey, bool has_two_games, std::optional<CopyId> plain) {
  std::vector<History> all = format_of(*survey.sides[0].save.layout).histories(chip, survey);
  // No play lies between the copies of Generation II that it has two histories for.
  const bool has_play = !has_two_games && survey.sides[0].save.generation() != II;
  for (History& history : all) {
    const CopyId newest = history.newest;
    // A save of which nothing is left is no different from one that was never made.
    const auto is_left = [&](size_t side, size_t number) {
      const Copy& copy = survey.sides[side];
      return copy.save.generation() == IV ? !copy.gaps.contains(copy.parts[number]) : copy.is_there();
    };
    if (!is_left(newest.side, 0) && (history.keeps_counter || !is_left(newest.storage_side, 1)))
      history.bits += 2 * price::kNoise;
    if (has_play) history.bits += time_bits(survey.sides[newest.side], survey.sides[1 - newest.side]);
  }
  keep_within(all, price::kNearTie + price::kSetback + 2);
  if (all[0].newest == plain && !all[0].torn_in) all.resize(1);
  for (History& history : std::span(all).first(all.size() > 1 && has_play ? all.size() : 0)) {
    const auto [newest, older] = unfold(survey, history);
    history.bits += pokemon_bits(newest, older);
  }
  keep_within(all, price::kNearTie);
  double total = 0;
  for (const History& history : all) total += price::weight(history.bits - all[0].bits);
  for (History& history : all) history.probability = price::weight(history.bits - all[0].bits) / total;
  join_box_guesses(all, survey);
  return all;
}

/// For a chip of which the game loads nothing. `found` has the copies before they were mended.
Save best_remains(const Survey& found, CopyId newest, bool other_copy) {
  const bool is_bare = !trainer_of(found.copy(newest)) && trainer_of(found.copy(newest.other()));
  const Copy copy = found.copy(is_bare != other_copy ? newest.other() : newest);
  if (other_copy && !copy.is_there()) reject({Reason::other_copy_blank});
  Save save = surviving_save(copy);
  save.grounds = {other_copy ? Grounds::asked_for : Grounds::best_remains};
  return save;
}

/// Why the game sees no save, where not a footer is left to say more.
std::vector<Finding> findings_without_footers(const Survey& survey) {
  const Save& save = survey.sides[0].save;
  const bool has_trainer = trainer_of(survey.sides[0]) || trainer_of(survey.sides[1]);
  std::vector<Finding> findings = {
      save.generation() != II
          ? Finding{"no-footers", "No part has its footer, so the game sees no save and offers a new game.", true}
      : has_trainer
          ? Finding{"unloadable", "Neither copy is whole, so the game loads nothing.", true}
          : Finding{"unloadable", "Only the boxes are left, which do not say whether it was Gold, Silver or Crystal.",
                    true}};
  if (save.chip.present < (save.generation() == II ? kGen2Size : save.chip.period))
    findings.push_back(
        {"cut-short", "The file is cut short, after " + std::to_string(save.chip.present) + " bytes.", true});
  return findings;
}

void note_newer_copy(const Save& save, Recovery& recovery) {
  const History& history = recovery.likeliest();
  if (!recovery.loaded || history.newest == recovery.loaded) return;
  const Copy newest = unfold(recovery.survey, history).newest, loaded = recovery.survey.copy(*recovery.loaded);
  const auto has_news = [&](const Part& part) {
    return !newest.gaps.contains(part) && differs(newest.save, loaded.save, part.at, part.size);
  };
  if (std::ranges::none_of(newest.parts, has_news)) return;
  std::vector<Sighting> ours = sightings_in(newest);
  std::erase_if(ours, std::not_fn(&Sighting::is_sound));
  const size_t more = std::ranges::count(pair_up(ours, sightings_in(loaded)), std::optional<size_t>());
  double probability = 0;
  for (const History& one : recovery.histories) probability += one.newest == history.newest ? one.probability : 0;
  recovery.findings.push_back(
      {"newer-copy",
       std::string("The newer save ") + (probability >= kSure ? "is" : "may be") + " in " +
           copy_name(save.generation(), history.newest) + ", which the game does not load. " +
           (more != 0 ? "It has " + std::to_string(more) + " Pokémon that the loaded one lacks. " : "") +
           "Saving again overwrites it.",
       true});
}

void note_whole_chip(const Save& save, Recovery& recovery) {
  std::ranges::move(oddities_of(save), std::back_inserter(recovery.findings));
  if (save.generation() == II) {
    const Copy& copy = recovery.survey.sides[0];
    const std::string slots = slots_text(copy.save, copy.gaps.within({0x4000, 0x4000}));
    if (!slots.empty())
      recovery.findings.push_back({"wiped-slots", "Something has been written over " + slots + ".", true});
  }
  if (!recovery.has_two_games) return note_newer_copy(save, recovery);
  const auto [newest, older] = unfold(recovery.survey, recovery.likeliest());
  const auto words = [&](const Copy& copy) {
    return game_text(copy) + " in " + copy_name(save.generation(), copy.save.copy);
  };
  recovery.findings.push_back(
      {"two-games",
       "The file holds two games: " + words(newest) + ", and " + words(older) +
           ". Saving again overwrites the one that is not loaded; badegg repair brings back either.",
       recovery.loaded && recovery.loaded != recovery.likeliest().newest});
}

/// A save begins with the play time, which in the older copy usually rules out that a later one was begun over it.
bool may_have_been_begun_again(const Copy& older, const Copy& newest, const History& history) {
  const Generation generation = older.save.generation();
  const Part& start = older.parts[0];
  if (generation == IV ? start.is_sure : !start.checksums.empty()) return false;  // IV keeps the old footer meanwhile.
  if (writes_twice(generation)) return newest.may_be_torn && !trainer_of(older);
  const Chip& chip = newest.save.chip;
  if (!older.is_there() && history.counters[0] <= 2 && chip.present == chip.size) return false;  // The first save.
  return !trainer_of(older) || time_bits(newest, older) >= price::kFieldHit ||
         (generation == IV && start.checksums.empty() && older.gaps.overlaps(start));
}

bool was_played(const Copy& copy) {
  const std::optional<Trainer> trainer = trainer_of(copy);
  return (trainer && trainer->seconds_played != 0) || std::ranges::any_of(sightings_in(copy), &Sighting::is_sound);
}

}  // namespace

Copy Survey::copy(CopyId id) const {
  Copy joined = sides[id.side];
  joined.save.copy = id;
  if (id.storage_side == id.side) return joined;
  const Copy& boxes = sides[id.storage_side];
  const Part& part = joined.parts[1] = boxes.parts[1];
  joined.save.extents[1] = boxes.save.extents[1];
  paste(joined.save.contents, part.at, boxes.bytes(part));
  joined.gaps.remove(part);
  for (const Stretch& gap : boxes.gaps.within(part)) joined.gaps.add(gap);
  std::erase_if(joined.mends, [](const Mend& mend) { return mend.part == 1; });
  std::ranges::copy_if(boxes.mends, std::back_inserter(joined.mends), [](const Mend& mend) { return mend.part == 1; });
  return joined;
}

std::vector<const Copy*> Survey::copies() const {
  std::vector all = {&sides[0], &sides[1]};
  if (earlier) all.push_back(&*earlier);
  return all;
}

Copies unfold(const Survey& survey, const History& history) {
  Copies copies = {survey.copy(history.newest), survey.copy(history.newest.other())};
  auto& [newest, older] = copies;
  format_of(*newest.save.layout).settle(survey, history, newest, older);
  const Generation generation = newest.save.generation();
  older.may_be_later = older.may_be_later || may_have_been_begun_again(older, newest, history);
  if (history.torn_in) older.may_be_torn = false;
  // A part that is cut short keeps its old checksum, but in Generation III, which erases it first.
  for (const Part& part : older.parts) {
    const bool fails = generation != III && !part.is_sure && !part.has_only_flips;
    if (fails || part.checksums.size() != 1 || older.may_be_torn) older.doubtful.add(part);
  }
  return copies;
}

std::optional<SaveReading> read_save(ByteView image, const SaveOptions& options) {
  std::optional<Choice> choice = choose_layout(image, options);
  if (!choice) return std::nullopt;
  auto& [survey, save] = *choice;
  find_gaps(survey);
  const bool loads = save && save->loads;
  const bool is_plain = loads && !save->shows_damage();
  // As it was before any mending. A sound chip needs none, but for the weak sums of Generation II.
  const bool is_weak = survey.sides[0].save.generation() == II;
  const std::optional<Survey> found = is_plain && !is_weak ? std::nullopt : std::optional(survey);
  std::vector<Finding> findings = save ? findings_of(*save) : findings_without_footers(*found);

  // The copy with less wrong goes first, so that the other has a better one to go by.
  const auto failing = [&](size_t side) { return std::ranges::count(survey.sides[side].parts, false, &Part::is_sure); };
  const size_t first = failing(1) < failing(0) ? 1 : 0;
  for (const size_t side : {first, 1 - first}) mend(survey.sides[side], survey.sides[1 - side]);

  const bool has_lucky_sums = is_weak && doubt_lucky_sums(found->sides, survey.sides);
  if (has_lucky_sums && save)
    findings.push_back({"copies-differ", "The two copies differ in a way that their checksums do not show.", true});

  const auto& [one, other] = survey.sides;
  const bool has_two_games = !is_same_game(one, other) && was_played(one) && was_played(other);
  Bytes scratch;
  const ByteView chip = whole_chip(image, one.save.chip, scratch);
  survey.strays = strays_in(chip, survey);
  std::vector<History> histories =
      likeliest(chip, survey, has_two_games, is_plain && !has_lucky_sums ? std::optional(save->copy) : std::nullopt);
  // A checksum that bears out a far-fetched history has done so by luck.
  if (found && histories[0].bits > price::kLuck && !(one.mends.empty() && other.mends.empty())) {
    std::vector<History> plainer = likeliest(chip, *found, has_two_games, std::nullopt);
    if (plainer[0].bits + price::kLuck < histories[0].bits) survey.sides = found->sides, histories = std::move(plainer);
  }
  Recovery recovery = {std::move(survey), std::move(histories), std::move(findings), has_two_games};
  if (loads) recovery.loaded = save->copy;

  if (!loads) {
    save = best_remains(*found, recovery.likeliest().newest, options.other_copy);
  } else if (options.other_copy) {
    SaveOptions asked = options_for(*save->layout, options);
    asked.other_copy = true;
    save = load_save(image, asked).value();
  }
  note_whole_chip(*save, recovery);
  return SaveReading{std::move(*save), std::move(recovery)};
}

}  // namespace badegg

// Save states: one target for each emulator's format.

#include <map>

#include "codec/game/cipher.h"
#include "codec/save/audit.h"
#include "corpus/generators/records.h"
#include "properties/codec/patched_save.h"
#include "properties/law.h"
#include "properties/tools/container_files.h"
#include "tools/containers/compression.h"
#include "tools/formats/input.h"

namespace badegg {
namespace {

/// A running game with one Pokémon in its party. The save has others.
struct RunningGame {
  Machine machine;
  Game game;
  AnyStored lead;
};

AnyStored any_lead(Choices& input, const Layout& layout) {
  Choices choices = Choices::seeded(input.byte());
  return encrypt(ordinary_record(choices, layout));
}

RunningGame crystal_session(Choices& input) {
  RunningGame session = {{"PM_CRYSTAL", "", Bytes(0x8000), {}, sound_save("crystal")},
                         Game::crystal,
                         any_lead(input, list_entry_layout(gen2_charset("english"), Party))};
  const ByteView lead = session.lead.bytes();
  paste(session.machine.ram, 0x1CD7, Bytes{1, lead[0], 0xFF});
  paste(session.machine.ram, 0x1CDF, lead.first(48));
  paste(session.machine.ram, 0x1DFF, lead.subspan(48, 11));
  paste(session.machine.ram, 0x1E41, lead.subspan(59, 11));
  return session;
}

/// FireRed's count of the party is 1 here too, so only the cartridge's code tells the game.
RunningGame emerald_session(Choices& input) {
  RunningGame session = {{"POKEMON EMER", "BPEE", Bytes(0x40000), Bytes(0x8000), sound_save("emerald")},
                         Game::emerald,
                         any_lead(input, record_layout(III, Party))};
  session.machine.ram[0x244E9] = session.machine.ram[0x24029] = 1;
  paste(session.machine.ram, 0x244EC, session.lead.bytes());
  return session;
}

/// The game may have been stopped at any word of the lead's data or tail.
RunningGame platinum_session(Choices& input) {
  RunningGame session = {{"POKEMON PL", "CPUE", Bytes(0x400000), {}, sound_save("platinum")},
                         Game::platinum,
                         any_lead(input, record_layout(IV, Party))};
  constexpr size_t kLeadAt = 0x270000 + 0xD094;
  const ByteSpan ram = session.machine.ram;
  paste(ram, 0x3FFE0C, as_bytes("CPUE"));
  store32(ram, 0x101D2C, 0x02270000);
  store32(ram, kLeadAt - 8, 6);
  store32(ram, kLeadAt - 4, 1);
  paste(ram, kLeadAt, session.lead.bytes());
  AnyStored open = session.lead;
  toggle_data(IV, open.bytes());
  toggle_tail(open.bytes());
  if (input.one_in(2)) paste(ram, kLeadAt, open.bytes().first(input.pick({0x20, 0x88, 0x90, 0x9C, 0xEC})));
  return session;
}

struct Emulator {
  std::string_view name, summary;
  Bytes (*write)(Choices&, const Machine&);
  std::vector<RunningGame (*)(Choices&)> sessions;
};

Bytes in_any_frame(Choices& input, Bytes state) {
  if (input.one_in(4)) state = rastate_file(state);
  if (state.size() > 0x100000) return input.one_in(64) ? rzip_file(state) : state;  // Packing is slow.
  return input.one_in(16) ? rzip_file(state) : input.one_in(16) ? gzip(state) : state;
}

void memory_and_save_are_read_apart(Choices& input, const Emulator& emulator) {
  const RunningGame session = input.pick(emulator.sessions)(input);
  const Input memory =
      detect("", in_any_frame(input, emulator.write(input, session.machine)), {{}, {}, Source::memory});
  require_equal(memory.game ? game_key(*memory.game) : "unknown", game_key(session.game), "the game");
  require_equal(memory.loose_records.size(), 1, "records in the memory");
  require(memory.loose_records[0].where == SlotId{Area::party, 0, 1}, "the lead is not party:1");
  require_same(memory.loose_records[0].record.bytes(), session.lead.bytes(), "the lead");
  const Input save = memory.save_beside({});
  require_same(save.file.image, session.machine.save, "the save");
  require(save.save && save.save->loads, "the save does not load");
}

/// A DS state has 4 MiB, and takes far longer to write than to read.
const Bytes& stock_state(const Emulator& emulator, unsigned variant) {
  static std::map<std::pair<std::string_view, unsigned>, Bytes> states;
  Bytes& file = states[{emulator.name, variant}];
  if (!file.empty()) return file;
  Choices choices = Choices::seeded(variant);
  file = emulator.write(choices, choices.pick(emulator.sessions)(choices).machine);
  return variant == 0 ? file = rastate_file(file) : file;
}

/// Lengths and offsets lie among the bytes that are not zero, at the start, the end, or after a stretch of zeros.
void a_lying_state_is_read_or_refused(Choices& input, const Emulator& emulator) {
  Bytes file = stock_state(emulator, input.below(16));
  const size_t whole = file.size();
  const size_t hits = input.below(4);
  for (size_t hit = 0; hit < hits; ++hit) {
    const size_t from = input.pick<size_t>({input.below(96), whole - 1 - input.below(300), input.below(whole)});
    const size_t at = past_zeros(file, from);
    const uint32_t lie = input.pick({0U, 1U, 0x7FFFFFFFU, UINT32_MAX, static_cast<uint32_t>(whole), input.word()});
    if (at < whole - 8) store32(file, at + input.below(5), lie);
  }
  if (input.one_in(3)) file.resize(input.between(0x100, whole));
  Input read;
  if (refuses([&] { read = detect("", std::move(file)); })) return;
  require(hits != 0 || read.file.state, "a state that is cut short is scanned as raw memory");
  if (read.kind == Kind::record)  // It has lost its signature, and is cut to the size of one.
    return require(read.file.layers.empty(), "a state is taken for a record");
  for (const LocatedRecord& located : read.loose_records)
    require(located.offset.value() < read.file.image.size(), "a record lies past the end");
  if (read.has_save_beside()) refuses([&] { audit(read.save_beside({}).save.value()); });
}

Family family_of(const Emulator& emulator) {
  return {.name = emulator.name,
          .summary = emulator.summary,
          .max_size = 64,
          .cases = 120,
          .takes_turns = true,
          .laws = {{"read-apart", [emulator](Choices& input) { memory_and_save_are_read_apart(input, emulator); }},
                   {"lying", [emulator](Choices& input) { a_lying_state_is_read_or_refused(input, emulator); }, 15}}};
}

const Registration kStates[] = {
    Registration(family_of({"state-bess", "SameBoy's and BGB's save states", bess_state, {crystal_session}})),
    Registration(family_of({"state-desmume", "DeSmuME's save states", desmume_state, {platinum_session}})),
    Registration(family_of({"state-gambatte", "Gambatte's save states", gambatte_state, {crystal_session}})),
    Registration(family_of({"state-melonds", "melonDS's save states", melonds_state, {platinum_session}})),
    Registration(family_of({"state-mgba", "mGBA's save states", mgba_state, {emerald_session, crystal_session}})),
    Registration(
        family_of({"state-vba", "VisualBoyAdvance's save states", vba_state, {emerald_session, crystal_session}}))};

}  // namespace
}  // namespace badegg

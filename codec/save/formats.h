#pragma once

#include "codec/save/data_name.h"
#include "codec/save/save.h"

/// The save formats. Each recognises and loads an image, stores edits on the whole chip, and makes an empty save.
namespace badegg {

std::optional<Save> load_gen2(ByteView image, const SaveOptions& options);
std::optional<Save> load_gen3(ByteView image, const SaveOptions& options);
std::optional<Save> load_gen4(ByteView image, const SaveOptions& options);
std::optional<Save> load_gen5(ByteView image, const SaveOptions& options);

void store_gen2(ByteSpan chip, const Save& loaded, Save edited);
void store_gen3(ByteSpan chip, const Save& loaded, Save edited);
void store_gen4(ByteSpan chip, const Save& loaded, const Save& edited);
void store_gen5(ByteSpan chip, const Save& loaded, const Save& edited);

Bytes make_gen2(std::string_view layout_key);
Bytes make_gen3(Game game);
Bytes make_gen4(Game game);
Bytes make_gen5(Game game);

bool is_gen1_save(ByteView image);

/// The game whose footer lies where that game keeps it.
std::optional<Game> gen4_game_of(ByteView image);
std::optional<Game> gen5_game_of(ByteView image);

/// Whether the image has that, or a first sector with the signature of Generation III.
bool has_save_footer(ByteView image);

/// The chip's bytes: `image` itself if it has them all, else a completed copy in `scratch`.
ByteView whole_chip(ByteView image, const Chip& chip, Bytes& scratch);

/// Copy the save's extents from the chip into its contents, and back.
void gather(Save& save, ByteView chip, size_t contents_size);
void scatter(const Save& save, ByteSpan chip);
/// Adds as much of the extent as the file has.
void add_extent(Save& save, Extent extent);

bool differs(const Save& a, const Save& b, size_t at, size_t size);

/// Erased, by a cartridge or by an emulator.
bool is_blank(ByteView bytes);

bool is_terminated(ByteView name, const Charset& charset);

/// From Generation III on, the larger counter is the newer, except that 0 follows 0xFFFFFFFF.
bool is_newer(uint32_t counter, uint32_t other);

/// To ask for a field that the layout lacks is a bug.
const AnyField& data_field(const SaveLayout& layout, DataName name);

/// For a name that comes from outside. Null if there is none.
const AnyField* search_data(const SaveLayout& layout, std::string_view name);

}  // namespace badegg

#pragma once

#include "tools/formats/input.h"
#include "tools/formats/json.h"

/// The JSON document that decode prints and encode reads.
namespace badegg {

inline constexpr int kSchema = 1;

/// Sends the document on one line, in pieces: a dump can hold too many records to build all at once.
void write_document(const Input& input, const std::function<void(std::string_view)>& write);

/// A save's trainer, box names and so on, as they sit at the top of its document.
Json save_data_json(const Save& save);

/// The keys of its containers, outermost first.
Json wrappers_json(const Unwrapped& file);

/// Sentences about what documents ask for in vain, or perhaps by mistake.
using Warnings = std::vector<std::string>;

/// The records of every document in `text`.
std::vector<AnyStored> records_in_documents(std::string_view text, Warnings* warnings = nullptr);

/// The same for a text of any length, a piece at a time.
std::vector<AnyStored> records_in_documents(const std::function<std::string()>& next_piece, Warnings* warnings);

/// `save` with every document of `text` written into it. `at` is the slot for a record that names none. Refuses the
/// save data of another game.
Save apply_documents(const Save& save, std::string_view text, const std::optional<SlotId>& at = std::nullopt,
                     Warnings* warnings = nullptr);

}  // namespace badegg

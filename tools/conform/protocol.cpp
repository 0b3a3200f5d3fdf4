#include "tools/conform/protocol.h"

#include <utility>

#include "codec/game/game.h"
#include "tools/text/hex.h"
#include "tools/text/refusal.h"
#include "tools/text/unicode.h"

namespace badegg::conform {
namespace {

constexpr std::array<std::string_view, kVerbs.size()> kForms = {"read KIND HEX",
                                                                "guess KIND HEX",
                                                                "encrypt KIND HEX",
                                                                "set KIND HEX KEY=VALUE",
                                                                "steps GAME HEX STEP...",
                                                                "load PATH",
                                                                "open PATH",
                                                                "resave PATH PATH",
                                                                "put PATH PATH SLOT HEX",
                                                                "clear PATH PATH SLOT",
                                                                "edit PATH PATH KEY=VALUE"};
constexpr std::array<std::string_view, 9> kStatusKeys = {"ok",   "empty", "bad_egg", "unsupported", "error",
                                                         "junk", "flood", "crash",   "hang"};

std::string_view next_word(std::string_view& line) {
  while (line.starts_with(' ')) line.remove_prefix(1);
  const std::string_view word = line.substr(0, line.find(' '));
  line.remove_prefix(word.size());
  return word;
}

void take_record(Request& request, std::string_view kind, std::string_view hex) {
  for (const Generation generation : kGenerations) {
    if (kind == kind_of(generation)) request.generation = generation;
  }
  if (request.generation == Generation{})
    throw Refusal("KIND must be gen2, gen3, gen4 or gen5, not " + in_quotes(kind));
  request.bytes = from_hex(hex).value_or(Bytes());
  if (layout_of_size(request.bytes.size(), request.generation) == nullptr) {
    throw Refusal("HEX must be a box or party record of " + std::string(kind) + ", not " + in_quotes(hex));
  }
}

void take_assignment(Request& request, std::string_view word) {
  const size_t equals = word.find('=');
  if (equals == 0 || equals == std::string_view::npos) throw Refusal("expected KEY=VALUE, not " + in_quotes(word));
  request.key = word.substr(0, equals);
  request.value = percent_decoded(word.substr(equals + 1));
}

}  // namespace

std::string_view verb_key(Verb verb) {
  std::string_view form = kForms[static_cast<size_t>(verb)];
  return next_word(form);
}

std::string_view status_key(Status status) { return kStatusKeys[static_cast<size_t>(status)]; }
std::optional<Status> status_from(std::string_view key) {
  const auto found = std::ranges::find(kStatusKeys, key);
  return found == kStatusKeys.end() ? std::nullopt : std::optional(static_cast<Status>(found - kStatusKeys.begin()));
}

std::string kind_of(Generation generation) { return "gen" + std::to_string(number_of(generation)); }

std::string to_line(const Request& request) {
  std::string line = std::string(verb_key(request.verb)) + " ";
  if (request.verb == Verb::steps) return line + request.game + " " + to_hex(request.bytes) + " " + request.value;
  line += request.is_about_a_save() ? percent_encoded(request.path)
                                    : kind_of(request.generation) + " " + to_hex(request.bytes);
  if (request.verb >= Verb::resave) line += " " + percent_encoded(request.destination);
  if (!request.key.empty()) line += " " + request.key;
  if (request.verb == Verb::set || request.verb == Verb::edit) line += "=" + percent_encoded(request.value);
  if (request.verb == Verb::put) line += " " + to_hex(request.bytes);
  if (!request.charset.empty()) line += " charset=" + request.charset;
  return request.game.empty() ? line : line + " game=" + request.game;
}

Request parse_request(std::string_view line) {
  if (line.ends_with('\r')) line.remove_suffix(1);
  const std::string_view key = next_word(line);
  const auto verb = std::ranges::find(kVerbs, key, verb_key);
  if (verb == kVerbs.end()) {
    throw Refusal(
        "a request starts with read, guess, encrypt, set, steps, load, open, resave, put, clear or edit, not " +
        in_quotes(key));
  }
  const std::string_view arguments = kForms[static_cast<size_t>(*verb)].substr(key.size() + 1);
  std::vector<std::string_view> words(split(arguments, ' ').size());
  for (std::string_view& word : words) word = next_word(line);
  Request request = {*verb};
  std::string_view extra = next_word(line);
  if (request.is_about_a_save() && (extra == "charset=japanese" || extra == "charset=korean"))
    request.charset = std::exchange(extra, next_word(line)).substr(8);
  if (request.verb == Verb::steps) {
    for (request.value = words[2]; !extra.empty(); extra = next_word(line)) request.value.append(" ").append(extra);
  } else if (request.is_about_a_save() && extra.starts_with("game=")) {
    request.game = game_key(game_from_key(extra.substr(5)));
    extra = next_word(line);
  }
  if (words.back().empty() || !extra.empty()) throw Refusal(std::string(key) + " takes " + std::string(arguments));
  if (request.verb == Verb::steps) {
    request.game = game_key(game_from_key(words[0]));
    take_record(request, kind_of(generation_of(game_from_key(words[0]))), words[1]);
  }
  if (arguments.starts_with("KIND HEX")) take_record(request, words[0], words[1]);
  if (arguments.starts_with("PATH")) request.path = percent_decoded(words[0]);
  if (arguments.starts_with("PATH PATH")) request.destination = percent_decoded(words[1]);
  if (arguments.starts_with("PATH PATH SLOT")) request.key = words[2];
  if (arguments.ends_with("KEY=VALUE")) take_assignment(request, words[2]);
  if (arguments.ends_with("SLOT HEX")) {
    request.bytes = from_hex(words[3]).value_or(Bytes());
    if (request.bytes.empty()) throw Refusal("HEX must be a record, not " + in_quotes(words[3]));
  }
  return request;
}

const Pair* Answer::find(std::string_view key) const {
  const auto found = std::ranges::find(pairs, key, &Pair::key);
  return found == pairs.end() ? nullptr : &*found;
}

Answer parse_answer(std::string_view line) {
  if (line.ends_with('\r')) line.remove_suffix(1);
  Answer junk = {Status::junk, line};
  const auto status = status_from(next_word(line)).value_or(Status::junk);
  if (is_disruption(status)) return junk;
  Answer answer = {status, junk.text};
  if (status != Status::ok) return answer;
  answer.pairs.reserve(line.size() / 12);
  for (std::string_view word = next_word(line); !word.empty(); word = next_word(line)) {
    const size_t equals = word.find('=');
    if (equals == 0 || equals == std::string_view::npos) return junk;
    answer.pairs.push_back({word.substr(0, equals), word.substr(equals + 1)});
  }
  return answer;
}

std::string percent_encoded(std::string_view text) {
  std::string encoded;
  for (const char c : text) {
    const char lower = static_cast<char>(c | 0x20);
    if ((lower >= 'a' && lower <= 'z') || (c >= '-' && c <= '9') || c == '_' || c == '~') {
      encoded += c;
    } else {
      encoded += "%" + hex_digits(static_cast<uint8_t>(c), 2);
    }
  }
  return encoded;
}

std::string percent_decoded(std::string_view text) {
  std::string decoded;
  for (size_t at = 0; at < text.size(); ++at) {
    if (text[at] == '%' && at + 2 < text.size() && is_hex(text.substr(at + 1, 2))) {
      decoded += static_cast<char>(from_hex(text.substr(at + 1, 2))->front());
      at += 2;
    } else {
      decoded += text[at];
    }
  }
  return decoded;
}

}  // namespace badegg::conform

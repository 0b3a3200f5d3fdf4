// Laws of your own over badegg's generators. Link badegg::laws_rapidcheck or badegg::laws_fuzz, which have the main.
#pragma once

#include <badegg/tools.h>

#include <algorithm>
#include <functional>
#include <memory>
#include <span>
#include <stdexcept>
#include <string>
#include <vector>

namespace badegg::laws {

/// Turns the runner's bytes into inputs, and remembers what those were.
class Draw {
 public:
  explicit Draw(std::span<const uint8_t> choices) : choices_(choices) {}

  /// A stored record. `kind` is "ordinary", "wild" or "damaged".
  std::vector<uint8_t> record(int generation, const std::string& kind = "ordinary", bool party = false) {
    return made("record", generation, kind, party ? R"(,"party":true})" : "}");
  }

  /// `kind` is "sound" or "hostile".
  std::vector<uint8_t> save(int generation, const std::string& kind = "sound") {
    return made("save", generation, kind, "}");
  }

  /// From 0 to `most`.
  uint32_t number(uint32_t most) {
    uint64_t word = 0;
    for (const uint8_t byte : take(1)) word = word << 8 | byte;
    word %= uint64_t{most} + 1;
    notes_ += "\n  " + std::to_string(word);
    return static_cast<uint32_t>(word);
  }

  /// A line for each input.
  const std::string& notes() const { return notes_; }

 private:
  std::span<const uint8_t> take(size_t words) {
    const std::span<const uint8_t> taken = choices_.first(std::min(4 * words, choices_.size()));
    choices_ = choices_.subspan(taken.size());
    return taken;
  }

  std::vector<uint8_t> made(const char* verb, int generation, const std::string& kind, const char* rest) {
    const std::string options = R"({"generation":)" + std::to_string(generation) + R"(,"kind":")" + kind + '"' + rest;
    const std::unique_ptr<const badegg_result, decltype(&badegg_free)> result(
        badegg_call(verb, options.c_str(), choices_.data(), choices_.size(), nullptr, nullptr), badegg_free);
    if (!result || result->failed != 0)
      throw std::invalid_argument(result ? result->json : "there is not enough memory");
    // The answer starts with the description, and ends with the number of choices.
    const std::string json = result->json;
    const size_t start = json.find(':') + 2;
    notes_ += "\n  " + json.substr(start, json.find(R"(",")", start) - start);
    take(std::stoul(json.substr(json.rfind(':') + 1)));
    return {result->bytes, result->bytes + result->size};
  }

  std::span<const uint8_t> choices_;
  std::string notes_;
};

inline void require(bool holds, const char* reason) {
  if (!holds) throw std::logic_error(reason);
}

/// Defining one, outside any function, adds it to the runner.
struct Law {
  Law(std::string its_name, std::function<void(Draw&)> its_body)
      : name(std::move(its_name)), body(std::move(its_body)) {
    all().push_back(this);
  }
  Law(const Law&) = delete;
  Law& operator=(const Law&) = delete;

  static std::vector<const Law*>& all() {
    static std::vector<const Law*> laws;
    return laws;
  }

  /// Empty if it holds. Any exception breaks it.
  std::string violation(std::span<const uint8_t> choices) const {
    Draw draw(choices);
    try {
      body(draw);
      return "";
    } catch (const std::exception& error) {
      return name + ": " + error.what() + draw.notes();
    }
  }

  std::string name;
  std::function<void(Draw&)> body;
};

}  // namespace badegg::laws

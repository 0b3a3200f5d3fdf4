/* badegg's tools for any language: one function, with JSON in and out. Link badegg::tools, or load libbadegg_tools.so.
   docs/bindings.md lists the verbs. C99 or C++. Calls may come from several threads at once. */
#ifndef BADEGG_TOOLS_H
#define BADEGG_TOOLS_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif
#pragma GCC visibility push(default)

struct badegg_result {
  const char* json; /* Ends in a 0, which `json_size` does not count. If the call failed, it is {"error": CAUSE}. */
  size_t json_size;
  const uint8_t* bytes; /* The record or the file that was made, if any. */
  size_t size;
  int failed;
};

/* For the verb "conform". `request` is a JSON list of a verb and its arguments, in which null stands for `data`.
   Returns an answer in JSON, which must last until the next request; or null to end the run. */
typedef const char* badegg_adapter(void* context, const char* request, const uint8_t* data, size_t size);

/* `options` is a JSON object, or null. Only "conform" takes an adapter. Returns null only if memory has run out. */
const struct badegg_result* badegg_call(const char* verb, const char* options, const uint8_t* data, size_t size,
                                        badegg_adapter* adapter, void* context);

void badegg_free(const struct badegg_result* result);

#pragma GCC visibility pop
#ifdef __cplusplus
}
#endif

#endif

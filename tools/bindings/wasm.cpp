// JavaScript cannot make a pointer to a function, so it imports one into the module and is handed this.

#include <badegg/tools.h>

extern "C" {

#ifdef __wasm__
[[clang::import_module("env"), clang::import_name("ask_host")]]
#endif
badegg_adapter ask_host;

badegg_adapter* badegg_host_adapter() { return ask_host; }
}

// Linked into the program under the address sanitizer. Otherwise the OpenGL driver is unloaded before the
// search for leaks, and what its globals pointed to is reported as lost.
extern "C" int dlclose(void* /*library*/) { return 0; }

// Mesa loses a string when it is told to report another name.
// NOLINTNEXTLINE(bugprone-reserved-identifier,readability-identifier-naming): the sanitizer's name for it
extern "C" const char* __lsan_default_suppressions() { return "leak:strdup\n"; }

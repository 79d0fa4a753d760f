// PPYIELD_EXPECT states what a function expects of its caller. Only the builds for tests and sanitizers check
// it, since a release never aborts its host. A user's mistake is an Error instead.
#pragma once

#ifdef PPYIELD_ASSERTIONS
#undef NDEBUG
#include <cassert>
#define PPYIELD_EXPECT(condition) assert(condition)
#else
#define PPYIELD_EXPECT(condition) static_cast<void>(sizeof(condition))  // compiled, but never run
#endif

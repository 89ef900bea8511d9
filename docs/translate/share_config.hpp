#pragma once
#include "erda.hpp"

#define MGL_API_PROTO
#define MGL_API_FUNC
#define MGL_PROTO static
#define MGL_FUNC static

inline long divide(long a, long b) { return a / b; }
inline bool same(long a, long b) { return a == b; }

// Disables compiler warnings for a header's implementation, until warnings_pop.h. Microsoft's C library marks standard
// functions such as getenv, fopen and strerror as deprecated (C4996), and a header cannot define
// _CRT_SECURE_NO_WARNINGS early enough.
#pragma once

#if defined(_MSC_VER) && defined(__clang__)
#pragma clang diagnostic push
#pragma clang diagnostic ignored "-Wdeprecated-declarations"
#elif defined(_MSC_VER)
#pragma warning(push)
#pragma warning(disable : 4996)
#endif

// A definition that follows its inline body of link_check.h counts as inline for this warning.
#ifdef __clang__
#pragma clang diagnostic push
#pragma clang diagnostic ignored "-Wstatic-in-inline"
#endif

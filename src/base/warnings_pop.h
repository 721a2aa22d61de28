// Restores the compiler warnings that warnings_push.h has disabled.
#pragma once

#ifdef __clang__
#pragma clang diagnostic pop
#endif

#if defined(_MSC_VER) && defined(__clang__)
#pragma clang diagnostic pop
#elif defined(_MSC_VER)
#pragma warning(pop)
#endif

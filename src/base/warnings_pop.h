// Gives the program back the warnings that warnings_push.h has turned off.
#pragma once

#if defined(_MSC_VER) && defined(__clang__)
#pragma clang diagnostic pop
#elif defined(_MSC_VER)
#pragma warning(pop)
#endif

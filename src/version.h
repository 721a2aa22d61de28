// The version of saker, which the build and shdc also take from here.
#ifndef SAKER_VERSION_MAJOR
#define SAKER_VERSION_MAJOR 1
#define SAKER_VERSION_MINOR 3
#define SAKER_VERSION_PATCH 0
#endif

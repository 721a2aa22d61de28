// The commands of saker_bench, other than the workloads.
#pragma once

#include "bench.h"

namespace bench {

void run_threads();
void check_threads();
void run_uploads();
void run_memory();
void run_scaling();

} // namespace bench

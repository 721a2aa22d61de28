// Runs one group of benchmarks, and prints a name and a figure on each line. bench/run starts it.
#include "by_hand/frames.h"
#include "groups.h"
#include "saker/frames.h"

#include <dlfcn.h>

#include <map>

namespace bench {
namespace {

constexpr const char* kUsage = "usage: saker_bench saker|by-hand count|check WORKLOAD...\n"
                               "       saker_bench threads|check-threads|uploads|memory|scaling|binding-path\n"
                               "       saker_bench entry-points FUNCTION...";

void report_binding_path() {
    const Library library;
    report("descriptor buffers", sgx_query_binding_path() == SGX_BINDINGPATH_DESCRIPTOR_BUFFER);
}

// Reports the offset of each device function in its shared library. Drivers have no symbols, so a profile needs this.
void report_entry_points(Arguments names) {
    const Library library;
    for (const char* name : names) {
        const char* function = reinterpret_cast<const char*>(vkGetDeviceProcAddr(library.device, name));
        Dl_info info;
        if (function && dladdr(function, &info)) {
            report(name, static_cast<double>(function - static_cast<const char*>(info.dli_fbase)));
        }
    }
}

void run_command(Arguments arguments) {
    const std::map<std::string, void (*)()> groups = {{"threads", run_threads}, {"check-threads", check_threads},
                                                      {"uploads", run_uploads}, {"memory", run_memory},
                                                      {"scaling", run_scaling}, {"binding-path", report_binding_path}};
    require(!arguments.empty(), kUsage);
    const std::string command = arguments[0];
    if (command == "saker") {
        run_workloads(make_saker_frames, arguments.subspan(1));
    } else if (command == "by-hand") {
        run_workloads(by_hand::make_frames, arguments.subspan(1));
    } else if (command == "entry-points") {
        report_entry_points(arguments.subspan(1));
    } else {
        require(groups.contains(command) && arguments.size() == 1, kUsage);
        groups.at(command)();
    }
}

} // namespace
} // namespace bench

int main(int argc, char** argv) {
    return bench::exit_status_of([&] { bench::run_command({argv + 1, argv + argc}); });
}

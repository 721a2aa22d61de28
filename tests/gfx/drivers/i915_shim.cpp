// A stand-in for Intel's i915 kernel driver, under which ANV starts without a GPU. It executes nothing.
//
// scripts/on-driver preloads it, with the chip's PCI id in INTEL_PCI_ID. The render node is a sparse memfd, and each
// buffer object is a range of that file, so mmap needs no interception. The heap sizes and engines are made up.
#include <i915_drm.h>
#include <xf86drm.h>

#include <fcntl.h>
#include <sys/eventfd.h>
#include <sys/mman.h>
#include <sys/syscall.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstdarg>
#include <cstdlib>
#include <cstring>
#include <mutex>
#include <string>
#include <unordered_map>
#include <vector>

namespace {

constexpr uint64_t kGiB = uint64_t{1} << 30;
constexpr uint64_t kFileSize = 16384 * kGiB;
constexpr uint64_t kHeapSize = 8 * kGiB;
constexpr uint64_t kPageSize = 65536;
constexpr uint16_t kIntelVendorId = 0x8086;
constexpr uint8_t kRevision = 8;
constexpr int kParamPxpStatus = 58; // Newer than Debian 12's libdrm.

struct Chip {
    uint16_t pci_id = 0;
    uint16_t subslices = 0;
    uint16_t units_per_subslice = 0;
    bool discrete = false;
};

Chip chip_from_environment() {
    const char* text = std::getenv("INTEL_PCI_ID");
    const auto id = static_cast<uint16_t>(std::strtoul(text ? text : "9a49", nullptr, 16));
    switch (id >> 8) {
        case 0x19: // Skylake
        case 0x3e: // Coffee Lake
        case 0x59: // Kaby Lake
            return {.pci_id = id, .subslices = 3, .units_per_subslice = 8};
        case 0x56: // Arc
            return {.pci_id = id, .subslices = 8, .units_per_subslice = 16, .discrete = true};
        default: return {.pci_id = id, .subslices = 6, .units_per_subslice = 16};
    }
}

struct Range {
    uint64_t offset = 0;
    uint64_t size = 0;
};

struct Kernel {
    Kernel() {
        if (file < 0 || ftruncate(file, kFileSize) != 0) {
            std::perror("i915 shim: cannot create the render node");
            std::abort();
        }
        nodes[DRM_NODE_PRIMARY] = path.data();
        nodes[DRM_NODE_RENDER] = path.data();
    }

    const Chip chip = chip_from_environment();
    const int file = memfd_create("i915", MFD_CLOEXEC);
    std::string path = "/proc/self/fd/" + std::to_string(file);
    std::array<char*, DRM_NODE_MAX> nodes{};
    drmPciBusInfo bus{.dev = 2};
    drmPciDeviceInfo pci{.vendor_id = kIntelVendorId, .device_id = chip.pci_id, .revision_id = kRevision};
    drmDevice device{.nodes = nodes.data(),
                     .available_nodes = 1 << DRM_NODE_RENDER,
                     .bustype = DRM_BUS_PCI,
                     .businfo = {.pci = &bus},
                     .deviceinfo = {.pci = &pci}};

    std::mutex mutex;
    uint32_t last_handle = 0; // Shared by all kinds of object.
    uint64_t used_bytes = 0;
    std::unordered_map<uint32_t, Range> buffers;
};

// Never destroyed: the driver may call in from an exit handler.
Kernel& kernel() {
    static auto* const instance = new Kernel;
    return *instance;
}

uint32_t new_handle() {
    kernel().last_handle++;
    return kernel().last_handle;
}

template <class Pointee>
Pointee* user_pointer(uint64_t address) {
    return reinterpret_cast<Pointee*>(address); // NOLINT(performance-no-int-to-ptr): the kernel's ABI
}

using Reply = std::vector<uint8_t>;

template <class Part>
void append(Reply& reply, const Part& part) {
    const auto* bytes = reinterpret_cast<const uint8_t*>(&part);
    reply.insert(reply.end(), bytes, bytes + sizeof(part));
}

// One slice, with every subslice and execution unit enabled.
Reply topology(const Chip& chip) {
    const auto unit_mask_size = static_cast<uint16_t>(chip.units_per_subslice / 8);
    drm_i915_query_topology_info header{};
    header.max_slices = 1;
    header.max_subslices = chip.subslices;
    header.max_eus_per_subslice = chip.units_per_subslice;
    header.subslice_offset = 1;
    header.subslice_stride = 1;
    header.eu_offset = 2;
    header.eu_stride = unit_mask_size;

    Reply reply;
    append(reply, header);
    // The header is followed by three bit masks: the enabled slices, subslices and execution units.
    constexpr uint8_t kSliceMask = 0b1;
    const auto subslice_mask = static_cast<uint8_t>((1 << chip.subslices) - 1);
    reply.push_back(kSliceMask);
    reply.push_back(subslice_mask);
    reply.insert(reply.end(), size_t{chip.subslices} * unit_mask_size, UINT8_MAX);
    return reply;
}

Reply engines() {
    constexpr std::array<uint16_t, 2> kClasses{I915_ENGINE_CLASS_RENDER, I915_ENGINE_CLASS_COPY};
    drm_i915_query_engine_info header{};
    header.num_engines = kClasses.size();

    Reply reply;
    append(reply, header);
    for (const uint16_t engine_class : kClasses) {
        append(reply, drm_i915_engine_info{.engine = {.engine_class = engine_class}});
    }
    return reply;
}

Reply memory_regions(const Chip& chip) {
    drm_i915_query_memory_regions header{};
    header.num_regions = chip.discrete ? 2 : 1;

    Reply reply;
    append(reply, header);
    for (uint32_t i = 0; i < header.num_regions; i++) {
        drm_i915_memory_region_info region{.probed_size = kHeapSize, .unallocated_size = kHeapSize};
        region.region.memory_class = i == 0 ? I915_MEMORY_CLASS_SYSTEM : I915_MEMORY_CLASS_DEVICE;
        region.probed_cpu_visible_size = kHeapSize;
        region.unallocated_cpu_visible_size = kHeapSize;
        append(reply, region);
    }
    return reply;
}

// A length of zero in the request asks only for the size. A negative length in the reply reports an error.
void answer_query(drm_i915_query_item& item) {
    Reply reply;
    switch (item.query_id) {
        case DRM_I915_QUERY_TOPOLOGY_INFO:
        case DRM_I915_QUERY_GEOMETRY_SUBSLICES: reply = topology(kernel().chip); break;
        case DRM_I915_QUERY_ENGINE_INFO: reply = engines(); break;
        case DRM_I915_QUERY_MEMORY_REGIONS: reply = memory_regions(kernel().chip); break;
        default: item.length = -EINVAL; return;
    }
    const auto size = static_cast<int32_t>(reply.size());
    if (item.length >= size) {
        std::memcpy(user_pointer<void>(item.data_ptr), reply.data(), reply.size());
    }
    item.length = size;
}

// Handles DRM_IOCTL_I915_GETPARAM. Returns 0 or an errno value.
int get_parameter(const drm_i915_getparam& request) {
    constexpr int kTimestampHertz = 19'200'000, kMmapOffsetVersion = 4, kAllEngineClasses = 0x1f;
    switch (request.param) {
        case I915_PARAM_PERF_REVISION:
        case kParamPxpStatus: return ENODEV;
        case I915_PARAM_CHIPSET_ID: *request.value = kernel().chip.pci_id; break;
        case I915_PARAM_REVISION: *request.value = kRevision; break;
        case I915_PARAM_CS_TIMESTAMP_FREQUENCY: *request.value = kTimestampHertz; break;
        case I915_PARAM_MMAP_GTT_VERSION: *request.value = kMmapOffsetVersion; break;
        case I915_PARAM_HAS_CONTEXT_ISOLATION: *request.value = kAllEngineClasses; break;
        default: *request.value = 1; // The rest ask whether the kernel has a feature.
    }
    return 0;
}

// Handles DRM_IOCTL_I915_GEM_CREATE. Returns 0 or an errno value.
int create_buffer(drm_i915_gem_create& request) {
    const Range range{.offset = kernel().used_bytes, .size = (request.size + kPageSize - 1) / kPageSize * kPageSize};
    if (range.size > kFileSize - range.offset) {
        return ENOMEM;
    }
    kernel().used_bytes += range.size;
    request.handle = new_handle();
    kernel().buffers[request.handle] = range;
    return 0;
}

// Handles DRM_IOCTL_I915_GEM_MMAP_OFFSET. Returns 0 or an errno value.
int locate_buffer(drm_i915_gem_mmap_offset& request) {
    const auto found = kernel().buffers.find(request.handle);
    if (found == kernel().buffers.end()) {
        return ENOENT;
    }
    request.offset = found->second.offset;
    return 0;
}

void close_buffer(uint32_t handle) {
    const auto node = kernel().buffers.extract(handle);
    if (node) {
        fallocate(kernel().file, FALLOC_FL_PUNCH_HOLE | FALLOC_FL_KEEP_SIZE, static_cast<off_t>(node.mapped().offset),
                  static_cast<off_t>(node.mapped().size));
    }
}

// libdrm asks for the lengths first, and then for the texts.
void describe_driver(drm_version& version) {
    const auto copy_text = [](std::string_view text, char* destination, __kernel_size_t& length) {
        if (destination) {
            text.copy(destination, length);
        }
        length = text.size();
    };
    version.version_major = 1;
    version.version_minor = 6;
    copy_text("i915", version.name, version.name_len);
    copy_text("0", version.date, version.date_len);
    copy_text("shim", version.desc, version.desc_len);
}

int signalled_file() {
    return eventfd(1, EFD_CLOEXEC);
}

template <class Request>
Request& as(void* argument) {
    return *static_cast<Request*>(argument);
}

// Returns 0 or an errno value. Requests are identified by their number alone, because the full ioctl code includes the
// size of a struct, which grows from one kernel version to the next.
int handle_ioctl(unsigned number, void* argument) {
    const std::lock_guard lock(kernel().mutex);
    switch (number) {
        case _IOC_NR(DRM_IOCTL_VERSION): describe_driver(as<drm_version>(argument)); break;
        case _IOC_NR(DRM_IOCTL_GET_CAP): as<drm_get_cap>(argument).value = 1; break;
        case _IOC_NR(DRM_IOCTL_I915_GETPARAM): return get_parameter(as<drm_i915_getparam>(argument));
        case _IOC_NR(DRM_IOCTL_I915_PERF_OPEN): return ENODEV;
        case _IOC_NR(DRM_IOCTL_I915_QUERY): {
            const auto& query = as<drm_i915_query>(argument);
            for (uint32_t i = 0; i < query.num_items; i++) {
                answer_query(user_pointer<drm_i915_query_item>(query.items_ptr)[i]);
            }
            break;
        }

        case _IOC_NR(DRM_IOCTL_I915_GEM_CREATE):
        case _IOC_NR(DRM_IOCTL_I915_GEM_CREATE_EXT): return create_buffer(as<drm_i915_gem_create>(argument));
        case _IOC_NR(DRM_IOCTL_I915_GEM_MMAP_OFFSET): return locate_buffer(as<drm_i915_gem_mmap_offset>(argument));
        case _IOC_NR(DRM_IOCTL_I915_GEM_USERPTR): as<drm_i915_gem_userptr>(argument).handle = new_handle(); break;
        case _IOC_NR(DRM_IOCTL_I915_GEM_BUSY): as<drm_i915_gem_busy>(argument).busy = 0; break;
        case _IOC_NR(DRM_IOCTL_GEM_CLOSE): close_buffer(as<drm_gem_close>(argument).handle); break;
        case _IOC_NR(DRM_IOCTL_PRIME_HANDLE_TO_FD): as<drm_prime_handle>(argument).fd = signalled_file(); break;
        case _IOC_NR(DRM_IOCTL_I915_GEM_GET_APERTURE):
            as<drm_i915_gem_get_aperture>(argument) = {.aper_size = 4 * kGiB, .aper_available_size = 4 * kGiB};
            break;

        case _IOC_NR(DRM_IOCTL_I915_GEM_VM_CREATE): as<drm_i915_gem_vm_control>(argument).vm_id = new_handle(); break;
        case _IOC_NR(DRM_IOCTL_I915_GEM_CONTEXT_CREATE):
            as<drm_i915_gem_context_create>(argument).ctx_id = new_handle();
            break;
        case _IOC_NR(DRM_IOCTL_I915_GEM_CONTEXT_GETPARAM): {
            auto& request = as<drm_i915_gem_context_param>(argument);
            request.value = request.param == I915_CONTEXT_PARAM_GTT_SIZE ? uint64_t{1} << 48 : 0;
            break;
        }

        case _IOC_NR(DRM_IOCTL_SYNCOBJ_CREATE): as<drm_syncobj_create>(argument).handle = new_handle(); break;
        case _IOC_NR(DRM_IOCTL_SYNCOBJ_HANDLE_TO_FD): as<drm_syncobj_handle>(argument).fd = signalled_file(); break;
        case _IOC_NR(DRM_IOCTL_SYNCOBJ_FD_TO_HANDLE): {
            auto& request = as<drm_syncobj_handle>(argument);
            if (request.handle == 0) {
                request.handle = new_handle();
            }
            break;
        }
        default: break; // Submits and waits succeed immediately.
    }
    return 0;
}

} // namespace

int drmGetDevice2(int /*fd*/, uint32_t /*flags*/, drmDevicePtr* device) {
    *device = &kernel().device;
    return 0;
}

int drmGetDevices2(uint32_t /*flags*/, drmDevicePtr devices[], int max_devices) {
    if (devices && max_devices > 0) {
        devices[0] = &kernel().device;
    }
    return 1;
}

void drmFreeDevice(drmDevicePtr* /*device*/) {}

void drmFreeDevices(drmDevicePtr /*devices*/[], int /*count*/) {}

extern "C" int ioctl(int fd, unsigned long request, ...) noexcept {
    va_list arguments;
    va_start(arguments, request);
    void* argument = va_arg(arguments, void*);
    va_end(arguments);
    if (_IOC_TYPE(request) != DRM_IOCTL_BASE) {
        return static_cast<int>(syscall(SYS_ioctl, fd, request, argument));
    }

    const int error = handle_ioctl(_IOC_NR(request), argument);
    if (error != 0) {
        errno = error;
        return -1;
    }
    return 0;
}

// Uploads, in wall time until the GPU is done.
#include "by_hand/device.h"
#include "groups.h"
#include "saker/frames.h"

#include <algorithm>
#include <cstring>

namespace bench {
namespace {

constexpr int kPieces = 500;
constexpr size_t kPieceSize = size_t{16} * 1024;

// The least that any library has to do: the staging buffer is ready, and there is one submit.
void measure_plain_copies(const std::vector<unsigned char>& data) {
    using by_hand::Memory;
    by_hand::Device device;
    const auto staging = device.make_buffer(data.size(), VK_BUFFER_USAGE_TRANSFER_SRC_BIT, Memory::mapped);
    const auto destination = device.make_buffer(data.size(), VK_BUFFER_USAGE_TRANSFER_DST_BIT, Memory::device);
    measure("plain copies", 1, [&](Meter& meter) {
        meter.start();
        VkCommandBuffer cmd = device.begin_frame();
        for (size_t offset = 0; offset < data.size(); offset += kPieceSize) {
            const VkBufferCopy copy = {.srcOffset = offset, .dstOffset = offset, .size = kPieceSize};
            std::memcpy(staging.mapped + offset, &data[offset], kPieceSize);
            vkCmdCopyBuffer(cmd, staging.handle, destination.handle, 1, &copy);
        }
        device.submit_frame();
        device.wait_idle();
        meter.stop();
    });
}

// The resources of each run are destroyed before the next, which reuses their memory.
template <class Make, class Handle>
void measure_making(const Library& library, const std::string& name, Make make, void (*destroy)(Handle)) {
    measure(name, 1, [&](Meter& meter) {
        std::vector<Handle> made(kPieces);
        meter.start();
        for (int i = 0; i < kPieces; i++) {
            made[i] = make(i);
        }
        library.finish();
        meter.stop();
        std::ranges::for_each(made, destroy);
        for (int i = 0; i <= SG_NUM_INFLIGHT_FRAMES; i++) {
            library.finish();
        }
    });
}

} // namespace

void run_uploads() {
    const std::vector<unsigned char> data(kPieces * kPieceSize, 1);
    const auto piece = [&](int i) { return sg_range{&data[i * kPieceSize], kPieceSize}; };
    measure_plain_copies(data);

    const Library library({.buffer_pool_size = kPieces, .image_pool_size = kPieces});
    const auto make_buffer = [&](int i) { return sg_make_buffer({.data = piece(i)}); };
    measure_making(library, "make buffers", make_buffer, sg_destroy_buffer);

    const auto make_image = [&](int i) {
        sg_image_desc desc = {.width = 64, .height = 64, .num_mipmaps = 7};
        for (int mip = 0; mip < desc.num_mipmaps; mip++) {
            desc.data.mip_levels[mip] = {piece(i).ptr, kPieceSize >> 2 * mip};
        }
        return sg_make_image(desc);
    };
    measure_making(library, "make images", make_image, sg_destroy_image);

    std::vector<sg_buffer> buffers(kPieces);
    std::ranges::generate(buffers,
                          [] { return sg_make_buffer({.size = kPieceSize, .usage = {.dynamic_update = true}}); });
    measure("update buffers", 1, [&](Meter& meter) {
        meter.start();
        for (int i = 0; i < kPieces; i++) {
            sg_update_buffer(buffers[i], piece(i));
        }
        library.finish();
        meter.stop();
    });
}

} // namespace bench

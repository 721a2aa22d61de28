// gfx.h together with the application's own Vulkan code: wrapped objects, native commands, a custom GPU allocator, and
// graphics debuggers. The tests make the Vulkan calls that an application would, and check the resulting pixels and
// bytes.
#include "gfx/interop/observed_fixture.h"
#include "support/layer/layer.h"

namespace scene {
namespace {

constexpr VkImageSubresourceRange kWholeImage{VK_IMAGE_ASPECT_COLOR_BIT, 0, 1, 0, 1};

VkDevice device() {
    return TestDevice::shared().device;
}

// Allocates from the first memory type in `type_bits` that has the required flags. `address` enables device addresses.
VkDeviceMemory allocate_memory(VkDeviceSize size, uint32_t type_bits, VkMemoryPropertyFlags required, bool address) {
    VkPhysicalDeviceMemoryProperties properties;
    vkGetPhysicalDeviceMemoryProperties(TestDevice::shared().physical_device, &properties);
    uint32_t type = 0;
    while (!(type_bits >> type & 1) || (properties.memoryTypes[type].propertyFlags & required) != required) {
        type++;
    }
    const VkMemoryAllocateFlagsInfo flags{VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_FLAGS_INFO, nullptr,
                                          VK_MEMORY_ALLOCATE_DEVICE_ADDRESS_BIT};
    const VkMemoryAllocateInfo info{VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_INFO, address ? &flags : nullptr, size, type};
    VkDeviceMemory memory = VK_NULL_HANDLE;
    check(vkAllocateMemory(device(), &info, nullptr, &memory), "vkAllocateMemory");
    return memory;
}

// Calls `callback` with the command buffer of a sgx_begin_native block.
void record_native(const sgx_native_desc& desc, const std::function<void(VkCommandBuffer)>& callback) {
    const auto command_buffer = as_handle<VkCommandBuffer>(sgx_begin_native(&desc));
    EXPECT_NE(command_buffer, nullptr);
    if (command_buffer) {
        callback(command_buffer);
    }
    sgx_end_native();
}

void record_clear(VkCommandBuffer command_buffer, VkImage image, VkImageLayout layout, Pixel color) {
    VkClearColorValue value;
    std::ranges::copy(to_vec4(color), value.float32);
    vkCmdClearColorImage(command_buffer, image, layout, &value, 1, &kWholeImage);
}

// Destroys the application's objects after gfx.h has shut down. If gfx.h destroyed one too, the validation layer
// reports it.
class WrappedObjects : public GfxTest {
protected:
    void TearDown() override {
        stop();
        vkDestroyBuffer(device(), buffer, nullptr);
        vkDestroyImage(device(), image, nullptr);
        vkDestroySampler(device(), sampler, nullptr);
        vkFreeMemory(device(), memory, nullptr);
    }

    // Creates `buffer` in host-visible memory, and returns its mapped contents.
    void* create_buffer(VkDeviceSize size, VkBufferUsageFlags usage) {
        const bool address = sgx_query_binding_path() == SGX_BINDINGPATH_DESCRIPTOR_BUFFER &&
                             (usage & VK_BUFFER_USAGE_STORAGE_BUFFER_BIT);
        const VkBufferCreateInfo info{.sType = VK_STRUCTURE_TYPE_BUFFER_CREATE_INFO,
                                      .size = size,
                                      .usage = usage | (address ? VK_BUFFER_USAGE_SHADER_DEVICE_ADDRESS_BIT : 0)};
        check(vkCreateBuffer(device(), &info, nullptr, &buffer), "vkCreateBuffer");
        VkMemoryRequirements requirements;
        vkGetBufferMemoryRequirements(device(), buffer, &requirements);
        memory = allocate_memory(requirements.size, requirements.memoryTypeBits,
                                 VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT | VK_MEMORY_PROPERTY_HOST_COHERENT_BIT, address);
        check(vkBindBufferMemory(device(), buffer, memory, 0), "vkBindBufferMemory");
        void* mapped = nullptr;
        check(vkMapMemory(device(), memory, 0, size, 0, &mapped), "vkMapMemory");
        return mapped;
    }

    // Creates `image` with 4x1 RGBA8 pixels.
    void create_image(VkImageUsageFlags usage) {
        const VkImageCreateInfo info{.sType = VK_STRUCTURE_TYPE_IMAGE_CREATE_INFO,
                                     .imageType = VK_IMAGE_TYPE_2D,
                                     .format = VK_FORMAT_R8G8B8A8_UNORM,
                                     .extent = {4, 1, 1},
                                     .mipLevels = 1,
                                     .arrayLayers = 1,
                                     .samples = VK_SAMPLE_COUNT_1_BIT,
                                     .usage = usage};
        check(vkCreateImage(device(), &info, nullptr, &image), "vkCreateImage");
        VkMemoryRequirements requirements;
        vkGetImageMemoryRequirements(device(), image, &requirements);
        memory = allocate_memory(requirements.size, requirements.memoryTypeBits, /*required=*/0, /*address=*/false);
        check(vkBindImageMemory(device(), image, memory, 0), "vkBindImageMemory");
    }

    VkBuffer buffer = VK_NULL_HANDLE;
    VkImage image = VK_NULL_HANDLE;
    VkSampler sampler = VK_NULL_HANDLE;
    VkDeviceMemory memory = VK_NULL_HANDLE;
};

TEST_F(WrappedObjects, AVertexBufferIsDrawn) {
    const Vertices vertices = dots("RGBY");
    const size_t size = range_of(vertices).size;
    std::memcpy(create_buffer(size, VK_BUFFER_USAGE_VERTEX_BUFFER_BIT), vertices.data(), size);
    const sg_buffer wrapper = sg_make_buffer({.size = size, .vk_buffer = buffer});
    EXPECT_EQ(sg_vk_query_buffer_info(wrapper).buffer, buffer);
    EXPECT_EQ(sgx_query_memory().used, 0);
    EXPECT_EQ(picture(render_dots(wrapper)), "RGBY");
}

TEST_F(WrappedObjects, AStorageBufferIsSynchronisedWithItsDeclaredLastAccess) {
    create_buffer(8, VK_BUFFER_USAGE_STORAGE_BUFFER_BIT | VK_BUFFER_USAGE_TRANSFER_DST_BIT);
    record_native({}, [&](VkCommandBuffer command_buffer) { vkCmdFillBuffer(command_buffer, buffer, 0, 8, 77); });
    const sg_buffer wrapper = sg_make_buffer(
        {.size = 8, .usage = {.storage_buffer = true}, .vk_buffer = buffer, .vk_access = SGX_ACCESS_TRANSFER_DST});
    const sg_buffer copy = make_buffer(Words(2), {.storage_buffer = true});
    copy_words(wrapper, copy);
    EXPECT_EQ(read_words(copy), (Words{77, 77}));
}

TEST_F(WrappedObjects, AStreamBufferIsUpdatedInTheApplicationsBuffer) {
    const size_t size = 4 * sizeof(Vertex);
    create_buffer(size, VK_BUFFER_USAGE_VERTEX_BUFFER_BIT | VK_BUFFER_USAGE_TRANSFER_DST_BIT);
    const sg_buffer wrapper = sg_make_buffer({.size = size, .usage = {.stream_update = true}, .vk_buffer = buffer});
    sg_update_buffer(wrapper, range_of(dots("RGBY")));
    const sg_image first = render_dots(wrapper);
    sg_commit();
    sg_update_buffer(wrapper, range_of(dots("CMWR")));
    EXPECT_EQ(picture(render_dots(wrapper)), "CMWR");
    EXPECT_EQ(picture(first), "RGBY");
}

TEST_F(WrappedObjects, AnImageIsTransitionedFromItsDeclaredLastAccess) {
    create_image(VK_IMAGE_USAGE_SAMPLED_BIT | VK_IMAGE_USAGE_TRANSFER_DST_BIT);
    record_native({}, [&](VkCommandBuffer command_buffer) {
        const VkImageMemoryBarrier barrier{.sType = VK_STRUCTURE_TYPE_IMAGE_MEMORY_BARRIER,
                                           .dstAccessMask = VK_ACCESS_TRANSFER_WRITE_BIT,
                                           .newLayout = VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL,
                                           .image = image,
                                           .subresourceRange = kWholeImage};
        vkCmdPipelineBarrier(command_buffer, VK_PIPELINE_STAGE_TOP_OF_PIPE_BIT, VK_PIPELINE_STAGE_TRANSFER_BIT, 0, 0,
                             nullptr, 0, nullptr, 1, &barrier);
        record_clear(command_buffer, image, barrier.newLayout, kCyan);
    });
    const sg_image wrapper =
        sg_make_image({.width = 4, .height = 1, .vk_image = image, .vk_access = SGX_ACCESS_TRANSFER_DST});
    EXPECT_EQ(sg_vk_query_image_info(wrapper).image, image);
    EXPECT_EQ(picture(render_texture(wrapper)), "CCCC");
}

TEST_F(WrappedObjects, AnImageIsRenderedTo) {
    create_image(VK_IMAGE_USAGE_SAMPLED_BIT | VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT | VK_IMAGE_USAGE_TRANSFER_SRC_BIT);
    const sg_image wrapper = make_target({.width = 4, .height = 1, .vk_image = image});
    begin_clearing(wrapper, kBlue);
    fill(kRed, column(1));
    sg_end_pass();
    EXPECT_EQ(picture(wrapper), "BRBB");
}

TEST_F(WrappedObjects, ASamplerIsUsedOnlyThroughItsOwnHandle) {
    const VkSamplerCreateInfo info{.sType = VK_STRUCTURE_TYPE_SAMPLER_CREATE_INFO,
                                   .addressModeU = VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_BORDER,
                                   .borderColor = VK_BORDER_COLOR_FLOAT_OPAQUE_WHITE};
    check(vkCreateSampler(device(), &info, nullptr, &sampler), "vkCreateSampler");
    const sg_sampler wrapper = sg_make_sampler({.vk_sampler = sampler});
    EXPECT_EQ(sg_vk_query_sampler_info(wrapper).sampler, sampler);
    const Probe probe(probe_2d_shader_desc);
    const sg_view texture = texture_view(make_texture("RG"));
    EXPECT_EQ(probe.letter(texture, {1.25f, 0.5f}, wrapper), 'W');
    EXPECT_EQ(probe.letter(texture, {1.25f, 0.5f}), 'R');
}

TEST_F(WrappedObjects, ABufferAccessOnAnImageIsRefused) {
    create_image(VK_IMAGE_USAGE_SAMPLED_BIT);
    EXPECT_EQ(logged_by([&] {
                  const sg_image wrapper =
                      sg_make_image({.width = 4, .height = 1, .vk_image = image, .vk_access = SGX_ACCESS_GEOMETRY});
                  EXPECT_EQ(sg_query_image_state(wrapper), SG_RESOURCESTATE_FAILED);
              }),
              Items{SGX_LOGITEM_NATIVE_USE});
}

using Native = GfxTest;

TEST_F(Native, CommandsRunBetweenPassesWithTheirBarriers) {
    const sg_image source = render_dots(make_buffer(dots("RGBY")));
    const sg_buffer pixels = make_buffer(Words(4), {.storage_buffer = true});
    const auto image = as_handle<VkImage>(sg_vk_query_image_info(source).image);
    const sg_vk_buffer_info buffer = sg_vk_query_buffer_info(pixels);
    EXPECT_EQ(sg_vk_query_image_info(source).format, VK_FORMAT_R8G8B8A8_UNORM);
    record_native({.uses = {{.image = source, .access = SGX_ACCESS_TRANSFER_SRC},
                            {},
                            {.buffer = pixels, .access = SGX_ACCESS_TRANSFER_DST}}},
                  [&](VkCommandBuffer command_buffer) {
                      const VkBufferImageCopy copy{
                          .bufferOffset = buffer.offset,
                          .imageSubresource = {.aspectMask = VK_IMAGE_ASPECT_COLOR_BIT, .layerCount = 1},
                          .imageExtent = {4, 1, 1}};
                      vkCmdCopyImageToBuffer(command_buffer, image, VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL,
                                             as_handle<VkBuffer>(buffer.buffer), 1, &copy);
                  });
    record_native({.uses = {{.image = source}}}, [&](VkCommandBuffer command_buffer) {
        record_clear(command_buffer, image, VK_IMAGE_LAYOUT_GENERAL, kCyan);
    });
    const sg_buffer copy = make_buffer(Words(4), {.storage_buffer = true});
    copy_words(pixels, copy);
    EXPECT_EQ(picture(render_texture(source)), "CCCC");
    EXPECT_EQ(picture(bytes_as<Pixel>(read_bytes(copy)), 4), "RGBY");
}

TEST_F(Native, CommandsWriteAnImmutableTexture) {
    const sg_image texture = make_texture("RG");
    const sg_image before = render_texture(texture);
    record_native({.uses = {{.image = texture, .access = SGX_ACCESS_TRANSFER_DST}}},
                  [&](VkCommandBuffer command_buffer) {
                      record_clear(command_buffer, as_handle<VkImage>(sg_vk_query_image_info(texture).image),
                                   VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL, kYellow);
                  });
    EXPECT_EQ(picture(render_texture(texture)), "YY");
    EXPECT_EQ(picture(before), "RG");
}

TEST_F(Native, CommandsSeeEachFrameOfAStreamBuffer) {
    const sg_buffer stream = sg_make_buffer({.size = 4, .usage = {.stream_update = true}});
    const sg_buffer history = make_buffer(Words(3));
    for (uint32_t frame = 0; frame < 3; frame++) {
        sg_update_buffer(stream, range_of(Words{frame + 5}));
        record_native({.uses = {{.buffer = stream, .access = SGX_ACCESS_TRANSFER_SRC}, {.buffer = history}}},
                      [&](VkCommandBuffer command_buffer) {
                          const sg_vk_buffer_info from = sg_vk_query_buffer_info(stream);
                          const sg_vk_buffer_info to = sg_vk_query_buffer_info(history);
                          const VkBufferCopy copy{from.offset, to.offset + frame * sizeof(frame), sizeof(frame)};
                          vkCmdCopyBuffer(command_buffer, as_handle<VkBuffer>(from.buffer),
                                          as_handle<VkBuffer>(to.buffer), 1, &copy);
                      });
        sg_commit();
    }
    EXPECT_EQ(read_words(history), (Words{5, 6, 7}));
}

TEST_F(Native, InvalidUsesAndCallOrdersAreLogged) {
    const auto items_logged_for = [](const sgx_native_desc& desc) {
        return logged_by([&] {
            EXPECT_EQ(sgx_begin_native(&desc), nullptr);
            sgx_end_native();
        });
    };
    const sg_image image = make_texture("R");
    const sg_buffer buffer = make_buffer(Words(1));
    const Items use{SGX_LOGITEM_NATIVE_USE};
    EXPECT_EQ(items_logged_for({.uses = {{buffer, image}}}), use);
    EXPECT_EQ(items_logged_for({.uses = {{.buffer = buffer, .access = SGX_ACCESS_SAMPLED}}}), use);
    EXPECT_EQ(items_logged_for({.uses = {{.image = image, .access = SGX_ACCESS_COLOR_ATTACHMENT}}}), use);
    EXPECT_EQ(items_logged_for({.uses = {{.image = image}, {.image = image}}}), use);
    sg_destroy_buffer(buffer);
    EXPECT_EQ(items_logged_for({.uses = {{.buffer = buffer}}}), use);
    EXPECT_EQ(sg_vk_query_buffer_info(buffer).buffer, nullptr);

    const Items order{SGX_LOGITEM_NATIVE_ORDER};
    EXPECT_EQ(logged_by(sgx_end_native), order);
    EXPECT_EQ(drawn(1, 1,
                    [&] {
                        EXPECT_EQ(items_logged_for({}), order);
                        fill(kRed);
                    }),
              "R");
    const sgx_native_desc nothing{};
    EXPECT_NE(sgx_begin_native(&nothing), nullptr);
    EXPECT_EQ(items_logged_for({}), order);
    EXPECT_NE(sgx_begin_native(&nothing), nullptr);
    EXPECT_EQ(logged_by(sg_commit), order);
    EXPECT_EQ(picture(render_texture(image)), "R");
}

// A GPU allocator that serves each request from its own VkDeviceMemory, at a non-zero offset.
class CustomAllocator : public GfxTest {
protected:
    enum class Behaviour { succeed, fail, misalign };

    void SetUp() override {
        const auto allocate_callback = [](const sgx_gpu_memory_request* request, sgx_gpu_memory* memory, void* self) {
            return static_cast<CustomAllocator*>(self)->on_allocate(*request, *memory);
        };
        const auto free_callback = [](const sgx_gpu_memory* memory, void* self) {
            static_cast<CustomAllocator*>(self)->on_free(*memory);
        };
        const auto shutdown_callback = [](void* self) { static_cast<CustomAllocator*>(self)->on_shutdown(); };
        start({.ext = {.gpu_allocator = {allocate_callback, free_callback, shutdown_callback, this}}});
    }

    void TearDown() override {
        stop();
        EXPECT_EQ(shutdowns, 1);
        EXPECT_EQ(spy().calls("vkAllocateMemory"), 0);
    }

    bool on_allocate(const sgx_gpu_memory_request& request, sgx_gpu_memory& memory) {
        if (behaviour == Behaviour::fail) {
            return false;
        }
        EXPECT_NE(request.vk_buffer == nullptr, request.vk_image == nullptr);
        const uint64_t offset = request.alignment + (behaviour == Behaviour::misalign ? 1 : 0);
        const VkDeviceMemory handle = allocate_memory(offset + request.size, request.memory_type_bits,
                                                      request.required_flags, request.device_address);
        sizes[handle] = request.size;
        memory = {.vk_memory = handle, .offset = offset, .handle = &sizes[handle]};
        if (request.required_flags & VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT) {
            check(vkMapMemory(device(), handle, offset, request.size, 0, &memory.mapped), "vkMapMemory");
        }
        return true;
    }

    void on_free(const sgx_gpu_memory& memory) {
        EXPECT_EQ(memory.handle, &sizes.at(memory.vk_memory));
        sizes.erase(memory.vk_memory);
        vkFreeMemory(device(), as_handle<VkDeviceMemory>(memory.vk_memory), nullptr);
    }

    void on_shutdown() {
        EXPECT_THAT(sizes, testing::IsEmpty());
        shutdowns++;
    }

    Behaviour behaviour = Behaviour::succeed;
    std::map<const void*, uint64_t> sizes;
    int shutdowns = 0;
};

TEST_F(CustomAllocator, SuppliesAllMemory) {
    EXPECT_THAT(sizes, testing::IsEmpty());
    const sg_buffer stream = sg_make_buffer({.size = 4 * sizeof(Vertex), .usage = {.stream_update = true}});
    sg_update_buffer(stream, range_of(dots("RGBY")));
    EXPECT_EQ(picture(render_texture(render_dots(stream))), "RGBY");
    EXPECT_EQ(picture(render_texture(make_texture("CM"))), "CM");

    uint64_t total = 0;
    for (const auto& [memory, size] : sizes) {
        total += size;
    }
    const sgx_memory_info info = sgx_query_memory();
    EXPECT_EQ(info.used, total);
    EXPECT_EQ(info.allocated, total);
    EXPECT_EQ(info.num_allocations, sizes.size());
}

TEST_F(CustomAllocator, AFailedOrMisalignedAllocationFailsTheResource) {
    for (const Behaviour bad : {Behaviour::fail, Behaviour::misalign}) {
        behaviour = bad;
        EXPECT_EQ(logged_by([] { EXPECT_EQ(sg_query_image_state(make_target(4, 4)), SG_RESOURCESTATE_FAILED); }),
                  Items{SG_LOGITEM_VULKAN_ALLOC_IMAGE_DEVICE_MEMORY_FAILED});
        EXPECT_EQ(logged_by([] { EXPECT_EQ(sg_query_buffer_state(make_buffer(Words(4))), SG_RESOURCESTATE_FAILED); }),
                  Items{SG_LOGITEM_VULKAN_ALLOC_BUFFER_DEVICE_MEMORY_FAILED});
        EXPECT_THAT(sizes, testing::IsEmpty());
        EXPECT_EQ(sgx_query_memory().used, 0);
    }
    behaviour = Behaviour::succeed;
    EXPECT_EQ(picture(render_texture(make_texture("CM"))), "CM");
}

TEST_F(Native, TheMemoryQueryTracksCreationAndDestruction) {
    constexpr uint64_t kSize = 1 << 20;
    const sg_buffer buffer = sg_make_buffer({.size = kSize, .usage = {.storage_buffer = true}});
    const sgx_memory_info with = sgx_query_memory();
    EXPECT_GE(with.used, kSize);
    EXPECT_GE(with.allocated, with.used);
    EXPECT_EQ(with.allocated, spy().memory);
    EXPECT_EQ(with.num_allocations, spy().allocations.size());
    EXPECT_GE(with.device_usage, kSize);
    EXPECT_GT(with.device_budget, kSize);

    sg_destroy_buffer(buffer);
    for (int frame = 0; frame < 4; frame++) {
        sg_begin_pass({.compute = true});
        sg_end_pass();
        sg_commit();
    }
    EXPECT_EQ(sgx_query_memory().used, with.used - kSize);
}

using Debuggers = ObservedGfxTest;

TEST_F(Debuggers, SeeResourceLabelsAsVulkanObjectNames) {
    const auto name = [](const void* handle) { return observations.names[reinterpret_cast<uint64_t>(handle)]; };
    const sg_buffer buffer = sg_make_buffer({.size = 4, .usage = {.dynamic_update = true}, .label = "buffer"});
    const sg_image image = make_target({.width = 1, .height = 1, .label = "image"});
    const sg_view view = sg_make_view({.texture = {.image = image}, .label = "view"});
    sg_shader_desc desc = *fill_shader_desc(sg_query_backend());
    desc.label = "shader";
    const sg_shader shader = sg_make_shader(desc);
    const sg_pipeline pipeline = sg_make_pipeline({.shader = shader, .label = "pipeline"});

    EXPECT_EQ(name(sg_vk_query_buffer_info(buffer).buffer), "buffer");
    EXPECT_EQ(name(sg_vk_query_image_info(image).image), "image");
    EXPECT_EQ(name(sg_vk_query_view_info(view).image_view), "view");
    EXPECT_EQ(name(sg_vk_query_sampler_info(sg_make_sampler({.label = "sampler"})).sampler), "sampler");
    EXPECT_EQ(name(sg_vk_query_pipeline_info(pipeline).pipeline), "pipeline");
    const sg_vk_shader_info modules = sg_vk_query_shader_info(shader);
    EXPECT_EQ(name(modules.vertex_module), "shader");
    EXPECT_EQ(name(modules.fragment_module), "shader");
    EXPECT_NE(modules.pipeline_layout, nullptr);
    EXPECT_EQ(modules.compute_module, nullptr);

    const sg_vk_shader_info compute =
        sg_vk_query_shader_info(sg_make_shader(copy_words_shader_desc(sg_query_backend())));
    EXPECT_TRUE(compute.compute_module && !compute.vertex_module && !compute.fragment_module);
    EXPECT_EQ(sg_vk_query_view_info(storage_view(make_buffer(Words(1), {.storage_buffer = true}))).image_view, nullptr);
}

TEST_F(Debuggers, SeePassLabelsNestedInDebugGroups) {
    const sg_image target = make_target(1, 1);
    sg_push_debug_group("frame");
    for (const bool threaded : {false, true}) {
        sg_begin_pass(
            {.attachments = {.colors = {color_view(target)}}, .label = "pass", .ext = {.threaded = threaded}});
        sg_push_debug_group("draws");
        fill(kRed);
        sg_pop_debug_group();
        sg_end_pass();
        EXPECT_EQ(std::exchange(observations.labels, {}), (Lines{"(frame", "(pass", "(draws", ")", ")", ")"}));
    }
    record_native({.label = "native"}, [](VkCommandBuffer) {});
    EXPECT_EQ(std::exchange(observations.labels, {}), (Lines{"(frame", "(native", ")", ")"}));

    sg_commit(); // A commit closes the open debug group.
    sg_begin_pass({.compute = true, .label = "compute"});
    sg_pop_debug_group();
    sg_push_debug_group("open");
    sg_end_pass();
    EXPECT_EQ(observations.labels, (Lines{"(compute", "(open", ")", ")"}));
    EXPECT_EQ(picture(target), "R");
}

// The purpose of the one tool that vkGetPhysicalDeviceToolProperties reports, or 0 for no tool.
VkToolPurposeFlags simulated_tool = 0;

VkResult list_tools(VkPhysicalDevice /*device*/, uint32_t* count, VkPhysicalDeviceToolProperties* tools) {
    *count = simulated_tool != 0 && (!tools || *count > 0) ? 1 : 0;
    if (tools && *count > 0) {
        tools->purposes = simulated_tool;
    }
    return VK_SUCCESS;
}

const layer::Hooks hooks(layer::Stage::faults, {HOOK(vkGetPhysicalDeviceToolProperties, list_tools)});

TEST_F(Native, ACaptureToolSelectsDescriptorSetsUnlessTheDescRequestsBuffers) {
    const char* bindings = std::getenv("SAKER_TEST_BINDINGS");
    if (!bindings || std::string_view(bindings) != "buffer") {
        GTEST_SKIP() << "this driver configuration uses descriptor sets anyway";
    }
    const auto path_with = [](VkToolPurposeFlags tool, sgx_binding_path wanted) {
        simulated_tool = tool;
        start_windowless({.ext = {.binding_path = wanted}});
        simulated_tool = 0;
        EXPECT_EQ(picture(render_texture(make_texture("RG"))), "RG");
        return sgx_query_binding_path();
    };
    EXPECT_EQ(path_with(VK_TOOL_PURPOSE_PROFILING_BIT, {}), SGX_BINDINGPATH_DESCRIPTOR_BUFFER);
    EXPECT_EQ(path_with(VK_TOOL_PURPOSE_TRACING_BIT, {}), SGX_BINDINGPATH_DESCRIPTOR_SETS);
    EXPECT_EQ(path_with(VK_TOOL_PURPOSE_TRACING_BIT, SGX_BINDINGPATH_DESCRIPTOR_BUFFER),
              SGX_BINDINGPATH_DESCRIPTOR_BUFFER);
}

} // namespace
} // namespace scene

// The limits and bounds that every build checks, with or without validation.
#include "gfx/frontend/fixture.h"

namespace core {
namespace {

using testing::Each;

using Limits = Core;

TEST_F(Limits, TooManyAttachmentsRejectThePass) {
    sg_attachments attachments = {};
    std::generate_n(attachments.colors, 5, [] { return color_view(); });
    begin_offscreen_pass(attachments);
    sg_end_pass();
    EXPECT_THAT(log.take(), ElementsAre("BEGINPASS_TOO_MANY_COLOR_ATTACHMENTS"));

    attachments.colors[4] = {};
    std::generate_n(attachments.resolves, 5, [] { return resolve_view(); });
    begin_offscreen_pass(attachments);
    sg_end_pass();
    EXPECT_THAT(log.take(), ElementsAre("BEGINPASS_TOO_MANY_RESOLVE_ATTACHMENTS"));
}

// A shader with the given numbers of resources in one stage. The texture-sampler pairs cycle through the textures.
sg_resource_state shader_with(sg_shader_stage stage, int textures, int buffers, int images, int pairs) {
    sg_shader_desc desc = {};
    sg_shader_view* view = desc.views;
    view = std::fill_n(view, textures, sg_shader_view{.texture = {stage}});
    view = std::fill_n(view, buffers, sg_shader_view{.storage_buffer = {stage}});
    std::fill_n(view, images, sg_shader_view{.storage_image = {stage}});
    for (int i = 0; i < pairs; i++) {
        desc.samplers[0].stage = stage;
        desc.texture_sampler_pairs[i] = {stage, static_cast<uint8_t>(i % textures)};
    }
    return sg_query_shader_state(shader(desc));
}

TEST_F(Limits, TooManyResourcesInOneStageFailTheShader) {
    restart({.disable_validation = true});
    const std::pair<sg_shader_stage, const char*> stages[] = {
        {SG_SHADERSTAGE_VERTEX, "VERTEX"}, {SG_SHADERSTAGE_FRAGMENT, "FRAGMENT"}, {SG_SHADERSTAGE_COMPUTE, "COMPUTE"}};
    for (const auto& [stage, name] : stages) {
        const std::string item = "SHADERDESC_TOO_MANY_" + std::string(name) + "STAGE_";
        EXPECT_EQ(shader_with(stage, 16, 8, 4, 16), SG_RESOURCESTATE_VALID);
        EXPECT_EQ(shader_with(stage, 17, 0, 0, 0), SG_RESOURCESTATE_FAILED);
        EXPECT_EQ(shader_with(stage, 0, 9, 0, 0), SG_RESOURCESTATE_FAILED);
        EXPECT_EQ(shader_with(stage, 0, 0, 5, 0), SG_RESOURCESTATE_FAILED);
        EXPECT_EQ(shader_with(stage, 1, 0, 0, 17), SG_RESOURCESTATE_FAILED);
        EXPECT_THAT(log.take(), ElementsAre(item + "TEXTURES", item + "STORAGEBUFFERS", item + "STORAGEIMAGES",
                                            item + "TEXTURESAMPLERPAIRS"));
    }
}

TEST_F(Limits, AnAttributeInABufferSlotThatDoesNotExistFailsThePipeline) {
    for (const int slot : {-1, int{SG_MAX_VERTEXBUFFER_BINDSLOTS}}) {
        const sg_pipeline pip = pipeline({.layout = {.attrs = {{slot, 0, SG_VERTEXFORMAT_FLOAT}}}});
        EXPECT_EQ(sg_query_pipeline_state(pip), SG_RESOURCESTATE_FAILED);
        EXPECT_THAT(log.take(), ElementsAre("LIMIT_EXCEEDED"));
    }
}

TEST_F(Limits, APoolSizeOutsideTheRangeOfIdsFailsTheSetup) {
    for (const int size : {-1, 65536}) {
        restart({.view_pool_size = size});
        EXPECT_FALSE(sg_isvalid());
        EXPECT_THAT(log.take_entries(), ElementsAre(testing::FieldsAre("sg", kPanic, SGX_LOGITEM_LIMIT_EXCEEDED,
                                                                       HasSubstr("view_pool_size"))));
    }
    restart({});
}

// A shader with 64 bytes of push constants at offset 0, and a second block.
sg_resource_state shader_with_push_constants(uint32_t offset, uint32_t size) {
    const sg_shader_stage stage = SG_SHADERSTAGE_VERTEX;
    return sg_query_shader_state(shader({.uniform_blocks = {{.stage = stage, .size = 64, .ext = {true, 0}},
                                                            {.stage = stage, .size = size, .ext = {true, offset}}}}));
}

TEST_F(Limits, PushConstantBlocksMustBeAlignedDisjointAndWithin128Bytes) {
    EXPECT_EQ(shader_with_push_constants(64, 64), SG_RESOURCESTATE_VALID);
    const std::pair<uint32_t, uint32_t> wrong[] = {{60, 16}, {66, 16}, {64, 18}, {68, 64}, {UINT32_MAX - 3, 16}};
    for (const auto& [offset, size] : wrong) {
        EXPECT_EQ(shader_with_push_constants(offset, size), SG_RESOURCESTATE_FAILED) << offset;
        EXPECT_THAT(log.take(), ElementsAre("SHADER_PUSH_CONSTANT_RANGE")) << offset;
    }
}

class Bounds : public Core {
protected:
    static constexpr uint8_t kUntouched = 0xAB;

    Names bind_at(int vertex_offset, int index_offset) {
        const sg_buffer buffer = stream_buffer();
        begin_swapchain_pass();
        sg_apply_pipeline(pipeline({.layout = one_attribute(), .index_type = SG_INDEXTYPE_UINT16}));
        sg_apply_bindings({.vertex_buffers = {buffer},
                           .vertex_buffer_offsets = {vertex_offset},
                           .index_buffer = buffer,
                           .index_buffer_offset = index_offset});
        sg_end_pass();
        return log.take();
    }

    // Both return the number of bytes read, which the dummy back end fills with zeroes, or else the logged error.
    std::string read(const sgx_buffer_region& region, size_t room = kRoom) {
        Bytes destination(kRoom, kUntouched);
        return outcome(sgx_read_buffer(region, destination.data(), room), destination);
    }

    std::string read_image(const sgx_image_region& region, size_t room = kRoom) {
        Bytes destination(kRoom, kUntouched);
        return outcome(sgx_read_image(region, destination.data(), room), destination);
    }

private:
    using Bytes = std::vector<uint8_t>;
    static constexpr size_t kRoom = 4096;

    std::string outcome(bool succeeded, const Bytes& destination) {
        if (succeeded) {
            return std::to_string(std::count(destination.begin(), destination.end(), 0));
        }
        EXPECT_THAT(destination, Each(kUntouched));
        const Names errors = log.take();
        EXPECT_EQ(errors.size(), 1U);
        return errors.at(0);
    }
};

TEST_F(Bounds, BindingOffsetsLieInTheBufferOrAtItsEnd) {
    EXPECT_THAT(bind_at(60, 62), IsEmpty());
    EXPECT_THAT(bind_at(64, 64), IsEmpty());
    EXPECT_THAT(bind_at(68, 0), ElementsAre("BINDING_OFFSET"));
    EXPECT_THAT(bind_at(-4, 0), ElementsAre("BINDING_OFFSET"));
    EXPECT_THAT(bind_at(0, 66), ElementsAre("BINDING_OFFSET"));
    EXPECT_THAT(bind_at(0, 1), ElementsAre("BINDING_OFFSET"));
}

TEST_F(Bounds, AnInvalidWriteIsRefusedEvenWithValidationOff) {
    restart({.disable_validation = true});
    const auto stopped = ElementsAre("WRITE_REGION");
    sg_update_buffer(stream_buffer(), bytes(kBufferBytes + 1));
    EXPECT_THAT(log.take(), stopped);
    sg_update_image(dynamic_image(), pixels(kImageBytes - 1));
    EXPECT_THAT(log.take(), stopped);
    EXPECT_EQ(sg_query_image_state(image({.data = pixels(kImageBytes - 1)})), SG_RESOURCESTATE_FAILED);
    EXPECT_THAT(log.take(), stopped);
    sg_write_buffer_unsealed({{bytes(4)}, {unsealed_buffer(), kBufferBytes - 3}});
    EXPECT_THAT(log.take(), stopped);
    sg_write_buffer_unsealed({{bytes(4), 1}, {unsealed_buffer()}});
    EXPECT_THAT(log.take(), stopped);
    sg_write_image_unsealed({{bytes(kImageBytes)}, {.image = unsealed_image(), .x = 5}, {4, 4, 1}});
    EXPECT_THAT(log.take(), stopped);
}

TEST_F(Bounds, ACompressedWriteCoversWholeBlocksOrEndsAtTheEdge) {
    const sg_image target = unsealed_image({.width = 10, .height = 10, .pixel_format = SG_PIXELFORMAT_BC1_RGBA});
    const auto write = [&](int x, int width) {
        sg_write_image_unsealed({{bytes(72)}, {.image = target, .x = x}, {.width = width}});
        return log.take();
    };
    EXPECT_THAT(write(4, 4), IsEmpty());
    EXPECT_THAT(write(4, 6), IsEmpty());
    EXPECT_THAT(write(4, 5), ElementsAre("WRITE_REGION"));
    EXPECT_THAT(write(2, 4), ElementsAre("WRITE_REGION"));
}

TEST_F(Bounds, ABufferReadMustFitTheBufferAndTheDestination) {
    const sg_buffer buffer = vertex_buffer();
    EXPECT_EQ(read({buffer}, 64), "64");
    EXPECT_EQ(read({buffer, 61}), "3");
    EXPECT_EQ(read({buffer, 1, 5}), "5");
    EXPECT_EQ(read({buffer, 64}), "0");
    EXPECT_EQ(read({buffer, 65}), "READ_REGION");
    EXPECT_EQ(read({buffer, 60, 5}), "READ_REGION");
    EXPECT_EQ(read({buffer, 2, SIZE_MAX}), "READ_REGION");
    EXPECT_EQ(read({buffer}, 63), "READ_DESTINATION");
    EXPECT_EQ(read({unsealed_buffer()}), "READ_SOURCE");
    EXPECT_EQ(read({after(sg_destroy_buffer, buffer)}), "READ_SOURCE");
}

TEST_F(Bounds, AnImageReadMustFitTheImageAndTheDestination) {
    const sg_image volume = dynamic_image({.type = SG_IMAGETYPE_3D, .num_slices = 4, .num_mipmaps = 2});
    EXPECT_EQ(read_image({volume}), "1024");
    EXPECT_EQ(read_image({.image = volume, .mip_level = 1}), "128");
    EXPECT_EQ(read_image({.image = volume, .x = 5, .y = 6, .slice = 3}), "24");
    EXPECT_EQ(read_image({.image = volume, .mip_level = 2}), "READ_REGION");
    EXPECT_EQ(read_image({.image = volume, .mip_level = 1, .slice = 2}), "READ_REGION");
    EXPECT_EQ(read_image({.image = volume, .x = -1}), "READ_REGION");
    EXPECT_EQ(read_image({.image = volume, .y = 1, .height = INT32_MAX}), "READ_REGION");
    EXPECT_EQ(read_image({volume}, 1023), "READ_DESTINATION");
    EXPECT_EQ(read_image({color_image({.sample_count = 4})}), "READ_SOURCE");
    EXPECT_EQ(read_image({sg_alloc_image()}), "READ_SOURCE");
}

TEST_F(Bounds, TheSwapchainIsReadableOnlyBetweenItsPassAndTheCommit) {
    EXPECT_EQ(read_image({.swapchain = true}), "READ_SOURCE");
    begin_swapchain_pass();
    EXPECT_EQ(read_image({.swapchain = true}), "READ_INSIDE_PASS");
    EXPECT_EQ(read({vertex_buffer()}), "READ_INSIDE_PASS");
    sg_end_pass();
    EXPECT_EQ(read_image({.swapchain = true}), "256");
    sg_commit();
    EXPECT_EQ(read_image({.swapchain = true}), "READ_SOURCE");
}

} // namespace
} // namespace core

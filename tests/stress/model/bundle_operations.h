// The model's operation for bundles. It follows the convention of resource_operations.h.
#pragma once

#include "stress/model/pass_operations.h"

namespace model {

// Records random draws for the open pass's target. There are enough for the bundle to be baked, if any resource suits.
inline Recorder record_bundle(World& world) {
    constexpr size_t kDraws = 32;
    constexpr std::array kDrawOperations{draw_vertices, draw_indices, draw_storage, draw_texture};
    Recorder own = std::exchange(world.pass.recorder(), {.encoder = sgx_begin_bundle({.label = "model"})});
    for (size_t attempt = 0; attempt < 4 * kDraws && world.pass.recorder().effects.size() < kDraws; attempt++) {
        kDrawOperations[world.below(kDrawOperations.size())](world);
    }
    return std::exchange(world.pass.recorder(), std::move(own));
}

// Begins a pass that clears the target of an earlier one.
inline void begin_pass_again(World& world, const Attachment& target) {
    world.pass = {.scope = kInRender, .target = target};
    world.pass.recorder().effects.emplace_back([=] { target.fill(0); });
    const sg_view view = view_of(*target.image, {SG_VIEWTYPE_COLORATTACHMENT, target.mip, target.slice},
                                 {.color_attachment = {target.image->handle, target.mip, target.slice}});
    sg_begin_pass({.action = {.colors = {{.load_action = SG_LOADACTION_CLEAR}}}, .attachments = {.colors = {view}}});
}

// Records a bundle and replays it in several passes, with other draws around it, and with updates and commits between.
inline bool replay_bundle(World& world) {
    if (!begin_render_pass(world)) {
        return false;
    }
    const Attachment target = world.pass.target;
    const Recorder recorded = record_bundle(world);
    const sgx_bundle bundle = sgx_end_bundle(recorded.encoder);
    const auto sometimes = [&](bool (*operation)(World&)) {
        if (world.one_in(2)) {
            operation(world);
        }
    };
    for (int remaining = world.between(2, 5); remaining > 0; remaining--) {
        sometimes(draw_vertices);
        world.log_details("replay");
        sgx_replay_bundle({.bundle = bundle});
        Recorder& recorder = world.pass.recorder();
        recorder.pipeline = {};
        for (const sg_bindings& bindings : recorded.bindings) {
            note_bindings(world, bindings);
        }
        recorder.effects.insert(recorder.effects.end(), recorded.effects.begin(), recorded.effects.end());
        sometimes(draw_texture);
        end_pass(world);
        if (remaining > 1) {
            sometimes(commit);
            sometimes(update_buffer);
            sometimes(update_image);
            begin_pass_again(world, target);
        }
    }
    sgx_destroy_bundle(bundle);
    return true;
}

} // namespace model

// The fixture for tests that compare the exact barriers that gfx.h records, in the notation of support/barrier_text.h.
#pragma once

#include "gfx/rendering/scene.h"

namespace scene {

using Lines = std::vector<std::string>;

// Synchronization scopes, as STAGES/ACCESSES.
inline const std::string kNoAccess = "NONE/NONE";
inline const std::string kCopyWrite = "COPY/TRANSFER_WRITE";
inline const std::string kVertexRead = "VERTEX_ATTRIBUTE_INPUT/VERTEX_ATTRIBUTE_READ";
inline const std::string kFragmentSample = "FRAGMENT_SHADER/SHADER_SAMPLED_READ";
inline const std::string kAnySample = "VERTEX_SHADER|FRAGMENT_SHADER|COMPUTE_SHADER/SHADER_SAMPLED_READ";
inline const std::string kComputeWrite = "COMPUTE_SHADER/SHADER_STORAGE_WRITE";
inline const std::string kComputeReadWrite = "COMPUTE_SHADER/SHADER_STORAGE_READ|SHADER_STORAGE_WRITE";
inline const std::string kColorWrite = "COLOR_ATTACHMENT_OUTPUT/COLOR_ATTACHMENT_WRITE";
inline const std::string kColorReadWrite = "COLOR_ATTACHMENT_OUTPUT/COLOR_ATTACHMENT_READ|COLOR_ATTACHMENT_WRITE";

// Returns the text of one barrier. `subject` is "memory" for the global memory barrier, or an image and its layouts.
inline std::string barrier(const std::string& subject, const std::string& from, const std::string& to) {
    return subject + ": " + from + " > " + to;
}

// The render helpers of scene.h draw to a new target, so each of their passes starts with this layout transition.
inline const std::string kNewTargetBarrier = barrier("image UNDEFINED > COLOR_ATTACHMENT", kNoAccess, kColorReadWrite);

class Barriers : public GfxTest {
protected:
    // Gives the most recently created image a name in the text of barriers, and returns `image`.
    static sg_image name_last_image(const char* name, sg_image image) {
        spy().image_names[spy().images.back()] = name;
        return image;
    }

    // Commits the frame and returns the commands submitted since the last call. Adjacent barriers are sorted, since
    // their order has no meaning.
    static Lines commit_and_take_commands() {
        sg_commit();
        Lines lines = spy().commands();
        spy().submits.clear();
        const auto is_command = [](const std::string& line) { return line.find(':') == std::string::npos; };
        for (auto first = lines.begin(); first != lines.end();) {
            const auto last = std::find_if(first, lines.end(), is_command);
            std::sort(first, last);
            first = std::find_if_not(last, lines.end(), is_command);
        }
        return lines;
    }

    static sg_buffer make_storage_vertex_buffer() {
        return sg_make_buffer({.size = 4 * sizeof(Vertex), .usage = {.vertex_buffer = true, .storage_buffer = true}});
    }
};

} // namespace scene

// Runs random sequences of gfx.h calls, and compares every result with the CPU model of world.h.
//
// SAKER_MODEL_SEEDS=FIRST-LAST replaces the default seeds. To add an operation, write a function that calls gfx.h and
// makes the same change to the model, and add it to kOperations.
#include "stress/model/bundle_operations.h"
#include "stress/model/capture_operations.h"
#include "stress/model/indirect_operations.h"
#include "stress/model/query_operations.h"
#include "stress/model/seeds.h"
#include "stress/model/transient_operations.h"

#include <unistd.h>

#include <csignal>
#include <cstdio>
#include <cstdlib>

namespace model {
namespace {

struct Operation {
    const char* name;
    int weight;          // The relative probability of choosing the operation.
    int scopes;          // A mask of the Scope values in which it may run.
    bool (*run)(World&); // Returns false, and changes nothing, if no resource is suitable.
};

constexpr Operation kOperations[] = {
    {"make_buffer", 5, kAnywhere, make_buffer},
    {"make_image", 4, kAnywhere, make_image},
    {"update_buffer", 8, kAnywhere, update_buffer},
    {"append_buffer", 8, kAnywhere, append_buffer},
    {"update_image", 6, kAnywhere, update_image},
    {"use_up_staging", 1, kAnywhere, use_up_staging},
    {"use_up_uniforms", 2, kInPass, use_up_uniforms},
    {"record_many_commands", 8, kInPass, record_many_commands},
    {"write_unsealed_buffer", 12, kAnywhere, write_unsealed_buffer},
    {"write_unsealed_image", 16, kAnywhere, write_unsealed_image},
    {"seal_buffer", 4, kAnywhere, seal_one<&World::buffers>},
    {"seal_image", 3, kAnywhere, seal_one<&World::images>},
    {"destroy_buffer", 2, kAnywhere, destroy_one<&World::buffers>},
    {"destroy_image", 2, kAnywhere, destroy_one<&World::images>},
    // A read waits for the device, which hides synchronization bugs, so reads are rare until the sequence has ended.
    {"read_buffer", 1, kOutside, read_one<&World::buffers>},
    {"read_image", 1, kOutside, read_one<&World::images>},
    {"begin_render_pass", 50, kOutside, begin_render_pass},
    {"begin_compute_pass", 16, kOutside, begin_compute_pass},
    {"commit", 36, kOutside, commit},
    {"end_pass", 26, kInPass, end_pass},
    {"draw_vertices", 16, kInRender, draw_vertices},
    {"draw_indices", 6, kInRender, draw_indices},
    {"draw_storage", 8, kInRender, draw_storage},
    {"draw_texture", 14, kInRender, draw_texture},
    {"dispatch_buffer_to_buffer", 16, kInCompute, dispatch_buffer_to_buffer},
    {"dispatch_texture_to_buffer", 16, kInCompute, dispatch_texture_to_buffer},
    {"dispatch_buffer_to_image", 16, kInCompute, dispatch_buffer_to_image},
    {"write_buffer", 5, kOutside | kInRender, write_buffer},
    {"write_image", 5, kOutside | kInRender, write_image},
    {"copy_buffer", 5, kOutside, copy_buffer},
    {"copy_image", 5, kOutside, copy_image},
    {"copy_buffer_to_image", 5, kOutside, copy_buffer_to_image},
    {"copy_image_to_buffer", 5, kOutside, copy_image_to_buffer},
    {"write_transient_buffer", 16, kAnywhere, write_transient_buffer},
    {"write_transient_image", 16, kAnywhere, write_transient_image},
    {"sokol_copy_buffer", 6, kOutside, sokol_copy_buffer},
    {"sokol_copy_buffer_to_image", 6, kOutside, sokol_copy_buffer_to_image},
    {"sokol_copy_image", 3, kOutside, sokol_copy_image},
    {"blit", 5, kOutside, blit},
    {"generate_mipmaps", 4, kOutside, generate_mipmaps},
    {"native_fill", 3, kOutside, native_fill},
    {"native_clear", 2, kOutside, native_clear},
    {"native_copy", 3, kOutside, native_copy},
    {"start_readback", 8, kOutside, start_readback},
    {"poll_readback", 4, kAnywhere, poll_readback},
    {"cancel_readback", 1, kAnywhere, cancel_readback},
    {"switch_encoder", 40, kInRender, switch_encoder},
    {"replay_bundle", 2, kOutside, replay_bundle},
    {"change_commands", 5, kAnywhere, change_commands},
    {"draw_indirect", 12, kInRender, draw_indirect},
    {"dispatch_indirect", 12, kInCompute, dispatch_indirect},
    {"begin_occlusion", 14, kInRender, begin_occlusion},
    {"end_occlusion", 6, kInRender, end_occlusion},
    {"poll_query", 2, kAnywhere, poll_query},
};

// Consecutive seeds share one sg_setup, so each starts with the allocators, caches and memory blocks that the previous
// one left.
constexpr uint32_t kSeedsPerSetup = 25;
constexpr uint32_t kQuickSeeds = 3 * kSeedsPerSetup;
constexpr int kStepsPerSequence = 120;

// Each setup uses the next of these as the size of all its staging, uniform and descriptor buffers. 0 selects the
// defaults.
constexpr std::array kBudgets{1, 0, 4096};

struct Totals {
    std::map<std::string, int64_t> runs;
    int64_t calls = 0, cells_compared = 0;
};

// While this object exists, a crash prints `text` first. A driver often crashes when it is given freed memory.
class CrashReport {
public:
    explicit CrashReport(const std::string& text) {
        text_ = &text;
        struct sigaction action {};
        action.sa_handler = on_crash;
        for (size_t i = 0; i < kSignals.size(); i++) {
            sigaction(kSignals[i], &action, &before_[i]);
        }
    }
    ~CrashReport() { restore(); }

private:
    static void restore() {
        for (size_t i = 0; i < kSignals.size(); i++) {
            sigaction(kSignals[i], &before_[i], nullptr);
        }
    }

    // After the handler returns, the signal is raised again and goes to the previous handler.
    static void on_crash(int) {
        [[maybe_unused]] const ssize_t written = write(STDERR_FILENO, text_->data(), text_->size());
        restore();
    }

    static constexpr std::array kSignals{SIGSEGV, SIGBUS, SIGABRT};
    static inline struct sigaction before_[kSignals.size()];
    static inline const std::string* text_;
};

// The random operations of one seed.
class Sequence {
public:
    Sequence(uint32_t seed, const Programs& programs, Reported& reported, Totals& totals)
        : world_(seed, programs, reported), totals_(totals) {}

    // Runs the operations, stopping at the first failure. Returns the heading followed by one line per operation.
    std::string run(const std::string& heading) {
        calls_ = heading;
        const CrashReport report(calls_);
        perform("make_commands", make_commands);
        for (int i = 0; i < 3; i++) {
            perform("make_buffer", make_buffer);
            perform("make_image", make_image);
        }
        for (int step = 0; step < kStepsPerSequence && !testing::Test::HasFailure();) {
            const Operation& operation = choose();
            if (!(operation.scopes & world_.pass.scope)) {
                continue;
            }
            if (perform(operation.name, operation.run)) {
                step++;
            }
        }
        if (world_.pass.scope != kOutside) {
            perform("end_pass", end_pass);
        }
        if (world_.one_in(2)) {
            perform("await_results", await_results);
        }
        world_.buffers.push_back(world_.commands);
        check_and_destroy(world_.buffers);
        check_and_destroy(world_.images);
        perform("await_results", await_results);
        for (const Query& query : world_.queries) {
            sgx_destroy_query(query.handle);
        }
        totals_.cells_compared += world_.cells_compared;
        return calls_;
    }

private:
    const Operation& choose() {
        int total = 0;
        for (const Operation& operation : kOperations) {
            total += operation.weight;
        }
        const Operation* chosen = kOperations;
        for (int roll = world_.below(total); roll >= chosen->weight; chosen++) {
            roll -= chosen->weight;
        }
        return *chosen;
    }

    bool perform(const char* name, bool (*operation)(World&)) {
        bool ran = false;
        run_and_check_log(world_, [&] { ran = operation(world_); });
        if (!ran) {
            return false;
        }
        calls_ += name + world_.details.str() + "\n";
        world_.details.str("");
        totals_.runs[name]++;
        totals_.calls++;
        return true;
    }

    template <class T>
    void check_and_destroy(const std::vector<std::shared_ptr<T>>& resources) {
        for (const auto& resource : resources) {
            if (is_valid(*resource) && !testing::Test::HasFailure()) {
                run_and_check_log(world_, [&] { check(world_, *resource); });
            }
            destroy_views(*resource);
            destroy(*resource);
        }
    }

    World world_;
    Totals& totals_;
    std::string calls_;
};

class RandomFrames : public support::GfxTest {
protected:
    void SetUp() override {}

    // Runs a range of seeds on one setup of gfx.h.
    void run(uint32_t first, uint32_t last) {
        const int budget = kBudgets.at(first / kSeedsPerSetup % kBudgets.size());
        start({.uniform_buffer_size = budget,
               .vulkan = {.copy_staging_buffer_size = budget,
                          .stream_staging_buffer_size = budget,
                          .descriptor_buffer_size = budget}});
        const Programs programs;
        Reported reported;
        for (uint32_t seed = first; seed <= last; seed++) {
            // This shows progress, and identifies the seed if a sanitizer ends the program without a signal.
            std::fprintf(stderr, seed == first ? "seeds %u" : " %u", seed);
            std::ostringstream heading;
            heading << "\nSeed " << seed << " failed with budgets of " << budget
                    << ". Repeat it with SAKER_MODEL_SEEDS=" << first << "-" << seed
                    << ". The operations that it finished before the last reads:\n";
            const std::string calls = Sequence(seed, programs, reported, totals).run(heading.str());
            ASSERT_FALSE(HasFailure()) << calls;
        }
        std::fputs("\n", stderr);
        stop();
    }

    Totals totals;
};

TEST_F(RandomFrames, MatchTheModel) {
    const auto [first, last] = chosen_seeds(kQuickSeeds);
    for (uint32_t seed = first; seed <= last && !HasFailure();) {
        const uint32_t next = (seed / kSeedsPerSetup + 1) * kSeedsPerSetup;
        run(seed, std::min(next - 1, last));
        seed = next;
    }
    if (HasFailure()) {
        return;
    }
    std::cout << last - first + 1 << " sequences, " << totals.calls << " operations, " << totals.cells_compared
              << " bytes and pixels compared\n";

    // The test would also pass if the model knew no contents or an operation never found suitable resources, so rule
    // those out.
    if (last - first + 1 >= kQuickSeeds) {
        EXPECT_GT(totals.cells_compared, int64_t{200} * (last - first + 1));
        EXPECT_GE(spilled_pass_count, 5);
        EXPECT_LT(totals.runs["record_many_commands"], totals.runs["end_pass"] / 2); // Most passes stay small.
        for (const Operation& operation : kOperations) {
            EXPECT_GE(totals.runs[operation.name], 5) << operation.name;
        }
    }
}

} // namespace
} // namespace model

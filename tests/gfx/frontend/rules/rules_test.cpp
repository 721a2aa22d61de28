// Runs the cases of the back end that this program is linked with, and checks that every rule has a case.
#include "gfx/frontend/log_recorder.h"
#include "gfx/frontend/rules/cases.h"

#include <gmock/gmock.h>

#include <fstream>
#include <set>
#include <sstream>

namespace core {
namespace {

struct Case {
    sg_backend backend;
    Names expected;
    void (*run)();
};

Names expected_items(const RuleTable& table, const RuleCase& rule) {
    Names names;
    std::istringstream words(rule.expected);
    for (std::string word; words >> word;) {
        names.push_back(word[0] == '/' ? word.substr(1) : "VALIDATE_" + std::string(table.prefix) + "_" + word);
    }
    return names;
}

std::vector<Case> all_cases() {
    std::vector<Case> cases;
    for (const auto group :
         {resource_rules, program_rules, pass_rules, draw_rules, write_rules, transient_rules, device_rules}) {
        for (const RuleTable& table : group()) {
            for (const RuleCase& rule : table.cases) {
                cases.push_back({table.backend, expected_items(table, rule), rule.run});
            }
        }
    }
    return cases;
}

// Info messages add detail to an error and are not part of the sequence.
Names errors_of(const Case& rule) {
    LogRecorder log;
    if (!start_library({.logger = log.logger()})) {
        return log.take();
    }
    rule.run();
    sg_shutdown();

    Names errors;
    for (const LogEntry& entry : log.take_entries()) {
        if (entry.level != kInfo) {
            errors.push_back(log_item_names().at(entry.item));
            EXPECT_EQ(entry.level, kError) << entry.message;
        }
    }
    return errors;
}

TEST(Rules, EachCaseLogsExactlyItsItemsInOrder) {
    int count = 0;
    for (const Case& rule : all_cases()) {
        if (rule.backend == kLinkedBackend) {
            EXPECT_EQ(errors_of(rule), rule.expected);
            count++;
        }
    }
    EXPECT_GT(count, 0);
}

// Returns the validation items that appear in the implementation part of gfx.h.
std::set<std::string> items_that_can_be_logged() {
    std::ifstream header(GFX_HEADER_PATH);
    std::string text(std::istreambuf_iterator<char>(header), {});
    text.erase(0, text.find("} sg_log_item;"));
    for (char& letter : text) {
        letter = std::isalnum(static_cast<unsigned char>(letter)) || letter == '_' ? letter : ' ';
    }

    std::set<std::string> items;
    std::istringstream words(text);
    for (std::string word; words >> word;) {
        const size_t prefix = word.find("LOGITEM_VALIDATE_");
        word.erase(0, prefix == std::string::npos ? 0 : prefix + std::string_view("LOGITEM_").size());
        if (word.starts_with("VALIDATE_")) {
            items.insert(word);
        }
    }
    return items;
}

TEST(Rules, EveryItemThatCanBeLoggedHasACase) {
    std::set<std::string> triggered;
    for (const Case& rule : all_cases()) {
        triggered.insert(rule.expected.begin(), rule.expected.end());
    }
    std::erase_if(triggered, [](const std::string& name) { return !name.starts_with("VALIDATE_"); });
    EXPECT_THAT(triggered, testing::ContainerEq(items_that_can_be_logged()));
}

} // namespace
} // namespace core

// Recovers two facts that SPIR-V does not keep: the line on which each global name is declared, and which members of
// blocks and structs were declared as bool.
#pragma once

#include "shdc/compile/glsl.h"

#include <set>

namespace saker::shdc {

class Declarations {
public:
    // `preprocessed` is `text` after preprocess_glsl.
    Declarations(std::string_view preprocessed, const StageText& text);

    // Returns the location of the declaration of `name`, or of the stage's opening tag (such as @vs) if the name is
    // unknown.
    [[nodiscard]] const Location& locate(std::string_view name) const;
    // Returns whether the member was declared as bool or bvec. SPIR-V stores such a member of a block as uint.
    [[nodiscard]] bool is_boolean(const std::string& struct_name, const std::string& member_name) const;

private:
    Location stage_tag_;
    ByName<Location> globals_;
    std::set<std::pair<std::string, std::string>> booleans_;
};

} // namespace saker::shdc

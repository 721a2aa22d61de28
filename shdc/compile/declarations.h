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

    // Returns the location of the declaration of `name`, or the location of the unit's tag if the name is unknown.
    [[nodiscard]] const Location& locate(std::string_view name) const;
    [[nodiscard]] bool is_boolean(const std::string& struct_name, const std::string& member_name) const;

private:
    Location unit_;
    ByName<Location> globals_;
    std::set<std::pair<std::string, std::string>> booleans_;
};

} // namespace saker::shdc

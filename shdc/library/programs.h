// Presents a Compilation as the plain C structs of shdc.h.
#pragma once

#include "shdc.h"
#include "shdc/compilation.h"
#include "shdc/emit/desc.h"

#include <deque>

namespace saker::shdc {

// Owns all the memory that the structs returned by list() point to.
class Programs {
public:
    Programs(Compilation compilation, std::string_view module_prefix);
    Programs(const Programs&) = delete;
    Programs& operator=(const Programs&) = delete;

    [[nodiscard]] const std::vector<shdc_program>& list() const { return list_; }

private:
    const char* store_string(std::string text);
    sg_shader_desc desc_of(const Program& program, std::string_view module_prefix);
    std::vector<shdc_variable> variables_of(const Program& program);

    Compilation compilation_;
    // These are deques because appending to a deque does not move its elements.
    std::deque<std::string> texts_;
    std::deque<sg_shader_desc> descs_;
    std::deque<std::vector<shdc_variable>> variables_;
    std::vector<shdc_program> list_;
};

} // namespace saker::shdc

// The numbers behind an accessor, however they are stored: of any type, normalised, interleaved or sparse.
#pragma once

#include "document.h"

namespace viewer {

// Each fails if the data is out of bounds, is not finite, or has another shape than its use needs.

// `count` elements of `components` numbers. The accessor may have more elements.
std::vector<float> read_floats(const Document& document, int accessor, size_t count, int components);

// All of the accessor. The caller has made sure that its count is bearable.
std::vector<uint32_t> read_indices(const Document& document, int accessor);

} // namespace viewer

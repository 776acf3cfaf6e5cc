// The keys of `series` that come before its terms.
#pragma once

#include "output/src/syntax/json.hpp"

namespace nwalk {

inline Json series_head(const SeriesOptions& options, long length) {
  Json head{{"class", to_string(options.walk_class)}, {"length", length}};
  if (options.stride != 1) head["stride"] = json_of(options.stride);
  if (options.modulus != 0) head["modulus"] = json_of(options.modulus);
  if (options.probability) head["probability"] = true;
  return with_heights(head, options.heights);
}

}  // namespace nwalk

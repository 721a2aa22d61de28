// Parses the command line into the options of each compilation step.
#pragma once

#include "shdc/emit/emit.h"

#include <stdexcept>

namespace saker::shdc {

struct Arguments {
    std::string help;    // if not empty, print this text and exit
    std::string version; // if not empty, print this text and exit
    std::string input;
    std::vector<std::string> include_directories;
    CompileOptions compile;
    EmitOptions emit;
    ErrorFormat error_format = ErrorFormat::Gcc;
    std::string dependency_file;
    std::string intermediate_directory;
    bool save_intermediates = false;
    bool dump = false;
    std::vector<std::string> skipped_languages;
};

// Parses `words`, which excludes argv[0]. Throws std::runtime_error, with a message for the user, if they are invalid.
Arguments parse_arguments(const std::vector<std::string>& words);

} // namespace saker::shdc

// The command line, turned into the options of the steps.
#pragma once

#include "shdc/emit/emit.h"

#include <stdexcept>

namespace saker::shdc {

struct Arguments {
    std::string help;    // if not empty, show this and do nothing else
    std::string version; // likewise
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

// `words` leaves out the program's name. Throws std::runtime_error, with a message for the user, if they are wrong.
Arguments parse_arguments(const std::vector<std::string>& words);

} // namespace saker::shdc

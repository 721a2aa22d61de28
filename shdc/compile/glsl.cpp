// Drives glslang and translates its messages. No other file includes glslang's headers.
#include "shdc/compile/glsl.h"

#include "shdc/compile/tokens.h"

#include <glslang/Public/ResourceLimits.h>
#include <glslang/Public/ShaderLang.h>
#include <glslang/SPIRV/GlslangToSpv.h>

#include <charconv>

namespace saker::shdc {
namespace {

constexpr int kGlslVersion = 450;
constexpr int kVulkanGlslVersion = 100;
constexpr auto kRules = static_cast<EShMessages>(EShMsgSpvRules | EShMsgVulkanRules);

// Indexed by Stage.
#define SHDC_LANGUAGE(key, tag, name, kind, language, ...) language,
constexpr std::array kLanguages{SHDC_STAGES(SHDC_LANGUAGE)};
#undef SHDC_LANGUAGE

constexpr std::string_view kIncludeAdvice = "shdc has no #include; write @include instead, which needs no #extension";
constexpr std::string_view kDrawParameterAdvice = "only a vertex shader has it, which can pass it on as a flat varying";

// Advice for mistakes that users of other GLSL tools often make, where glslang's message does not say what to do. Each
// row holds the start of glslang's message and the advice to append.
constexpr std::array<std::pair<std::string_view, std::string_view>, 12> kAdvice{{
    {"'#version' : must occur first", "shdc puts #version 450 in front, so leave this line out"},
    {"'#include' : required extension", kIncludeAdvice},
    {"'#include' : Could not process", kIncludeAdvice},
    {"'#extension' : extension not supported: GL_ARB_shading_language_include", kIncludeAdvice},
    {"'gl_DrawID' : undeclared", kDrawParameterAdvice},
    {"'gl_BaseVertex' : undeclared", kDrawParameterAdvice},
    {"'gl_BaseInstance' : undeclared", kDrawParameterAdvice},
    {"'format' : image formats must match", kImageArgumentAdvice},
    {"cannot use layout qualifiers on a function parameter", kImageArgumentAdvice},
    {"memory exhausted", "statements are nested too deeply for the parser, counting each 'else if'"},
    {"'gl_FragColor' : undeclared", "declare an output, as in: out vec4 color;"},
    {"'non-opaque uniforms outside a block'", "write layout(binding=N) uniform NAME { ... };"},
}};

// Built-ins that shdc accepts without an #extension line. A stage that mentions one of `words` is compiled with
// `preamble`. If `stage` is set, the row applies only to that stage.
struct ImpliedExtension {
    std::string_view words;
    std::optional<Stage> stage;
    std::string_view preamble;
};

constexpr std::array kImpliedExtensions{
    ImpliedExtension{.words = "texelFetch texelFetchOffset textureSize textureQueryLevels textureSamples",
                     .stage = std::nullopt,
                     .preamble = "#extension GL_EXT_samplerless_texture_functions : enable\n"},
    // These are the names that GLSL 4.60 uses for the extension's built-ins.
    ImpliedExtension{.words = "gl_DrawID gl_BaseVertex gl_BaseInstance",
                     .stage = Stage::Vertex,
                     .preamble = "#extension GL_ARB_shader_draw_parameters : enable\n"
                                 "#define gl_DrawID gl_DrawIDARB\n"
                                 "#define gl_BaseVertex gl_BaseVertexARB\n"
                                 "#define gl_BaseInstance gl_BaseInstanceARB\n"},
};

std::string implied_preamble(std::string_view preprocessed, Stage stage) {
    const std::vector<Token> tokens = tokenise(preprocessed);
    std::string preamble;
    for (const ImpliedExtension& implied : kImpliedExtensions) {
        const auto needs_extension = [&](const Token& token) {
            return token.text.size() > 1 && is_listed(token.text, implied.words);
        };
        if (implied.stage.value_or(stage) == stage && std::any_of(tokens.begin(), tokens.end(), needs_extension)) {
            preamble += implied.preamble;
        }
    }
    return preamble;
}

// Removes `prefix` from `text` if it is there, and returns whether it was.
bool take_prefix(std::string_view& text, std::string_view prefix) {
    const bool present = text.starts_with(prefix);
    text.remove_prefix(present ? prefix.size() : 0);
    return present;
}

void skip_space(std::string_view& text) {
    text.remove_prefix(std::min(text.find_first_not_of(" \t"), text.size()));
}

bool is_line_directive(std::string_view code) {
    skip_space(code);
    if (!take_prefix(code, "#")) {
        return false;
    }
    skip_space(code);
    return code.starts_with("line ") || code.starts_with("line\t");
}

std::string add_advice(std::string_view message) {
    // glslang quotes only the first byte of a multi-byte character, which a terminal cannot display.
    if (message.ends_with("unexpected token") && static_cast<unsigned char>(message[1]) > '\x7f') {
        return "a character that is not ASCII appears outside a comment";
    }
    for (const auto& [start, advice] : kAdvice) {
        if (message.starts_with(start)) {
            return fmt::format("{}; {}", message, advice);
        }
    }
    // Either the image has the wrong format, or it is a function parameter, which has no format.
    if (message.starts_with("'imageAtomic") && message.find("only supported on image with format") != message.npos) {
        return fmt::format("{}; if this one is a parameter: {}", message, kImageArgumentAdvice);
    }
    return std::string(message);
}

// Parses a log line such as "ERROR: 0:12: 'token' : text". Returns nullopt for any other line. Linker messages have no
// line number, so they are located at the stage's opening tag, such as @vs.
std::optional<Diagnostic> parse_message(std::string_view message, const StageText& text) {
    const bool is_warning = take_prefix(message, "WARNING: ");
    const bool is_user_error = take_prefix(message, "ERROR: ");
    const bool is_internal_error = take_prefix(message, "INTERNAL ERROR: ");
    const bool is_error = is_user_error || is_internal_error;
    const bool is_summary = message.find("compilation terminated") != std::string_view::npos ||
                            message.find("No code generated") != std::string_view::npos;
    if (!(is_warning || is_error) || is_summary) {
        return std::nullopt;
    }
    size_t line = 1;
    if (take_prefix(message, "0:")) {
        const char* rest = std::from_chars(message.data(), message.data() + message.size(), line).ptr;
        message.remove_prefix(static_cast<size_t>(rest - message.data()));
        take_prefix(message, ": ");
    }
    take_prefix(message, "'' : ");
    skip_space(message);
    message = message.substr(0, message.find_last_not_of(' ') + 1);
    return Diagnostic{is_warning ? Severity::Warning : Severity::Error, text.origin(line), add_advice(message)};
}

// Converts glslang's log to diagnostics. Appends them to `warnings` if `succeeded`, and throws them otherwise.
void report_log(bool succeeded, std::string_view log, const StageText& text, Diagnostics& warnings) {
    Diagnostics messages;
    for (std::string_view rest = log; !rest.empty();) {
        const std::string_view line = rest.substr(0, rest.find('\n'));
        rest.remove_prefix(std::min(line.size() + 1, rest.size()));
        if (std::optional<Diagnostic> message = parse_message(line, text)) {
            messages.push_back(std::move(*message));
        } else if (!messages.empty() && line.starts_with(' ')) {
            // The linker names the function that a message refers to on the next line, as "name(parameters".
            std::string_view subject = line.substr(0, line.find('('));
            skip_space(subject);
            messages.back().message.append(" ").append(subject);
        }
    }
    if (succeeded) {
        warnings.insert(warnings.end(), messages.begin(), messages.end());
        return;
    }
    const auto is_error = [](const Diagnostic& message) { return message.severity == Severity::Error; };
    if (std::none_of(messages.begin(), messages.end(), is_error)) {
        fail(text.origins.front(), "the stage does not compile: {}", log);
    }
    throw Failure(std::move(messages));
}

// Initialises glslang on the first call, and returns its enumerator for `stage`. glslang is never finalised, because
// freeing its tables of built-in functions takes longer than compiling a typical file.
EShLanguage start_glslang(Stage stage) {
    [[maybe_unused]] static const bool started = glslang::InitializeProcess();
    return kLanguages.at(static_cast<size_t>(stage));
}

// `shader` stores the address of the pointer `glsl`, so that pointer variable must outlive `shader`.
void set_input(glslang::TShader& shader, const char* const& glsl) {
    shader.setStrings(&glsl, 1);
    shader.setEnvInput(glslang::EShSourceGlsl, shader.getStage(), glslang::EShClientVulkan, kVulkanGlslVersion);
    shader.setEnvClient(glslang::EShClientVulkan, glslang::EShTargetVulkan_1_2);
    shader.setEnvTarget(glslang::EShTargetSpv, glslang::EShTargetSpv_1_4);
}

} // namespace

std::optional<Define> parse_define(std::string_view text) {
    const size_t equals = text.find('=');
    const std::string_view name = text.substr(0, equals);
    if (!is_identifier(name) || std::any_of(text.begin(), text.end(), is_control_character) || text.ends_with('\\')) {
        return std::nullopt;
    }
    return Define{std::string(name), std::string(equals == std::string_view::npos ? "(1)" : text.substr(equals + 1))};
}

StageText assemble(const Unit& unit, const std::vector<Define>& defines) {
    StageText text;
    const auto add_line = [&](std::string_view code, const Location& origin) {
        text.glsl.append(code).append("\n");
        text.origins.push_back(origin);
    };
    add_line(fmt::format("#version {}", kGlslVersion), unit.start);
    for (const Define& define : defines) {
        add_line(fmt::format("#define {} {}", define.name, define.value), unit.start);
    }
    for (const Location& line : unit.lines) {
        // Drop #line directives, which would break the mapping from glslang's line numbers to source locations.
        add_line(is_line_directive(line.code()) ? "" : line.code(), line);
    }
    text.origins.push_back(unit.end);
    return text;
}

Spirv compile_glsl(const StageText& text, std::string_view preprocessed, Stage stage, Diagnostics& warnings) {
    const std::string preamble = implied_preamble(preprocessed, stage);
    const char* const glsl = text.glsl.c_str();
    glslang::TShader shader(start_glslang(stage));
    set_input(shader, glsl);
    shader.setPreamble(preamble.c_str());
    shader.setAutoMapLocations(true);
    for (int kind = 0; kind < glslang::EResCount; kind++) {
        shader.setShiftBinding(static_cast<glslang::TResourceType>(kind), kStatedBindingShift);
    }
    // A missing binding is an error only if the resource is used. Enable automatic bindings while parsing, so that the
    // parser accepts the declaration, and disable them before linking, so that no binding is actually assigned.
    shader.setAutoMapBindings(true);
    const bool parsed = shader.parse(GetDefaultResources(), kGlslVersion, /*forwardCompatible=*/false, kRules);
    shader.setAutoMapBindings(false);
    report_log(parsed, shader.getInfoLog(), text, warnings);

    glslang::TProgram program;
    program.addShader(&shader);
    bool linked = program.link(kRules);
    if (linked) {
        linked = program.mapIO();
    }
    report_log(linked, program.getInfoLog(), text, warnings);

    Spirv spirv;
    glslang::GlslangToSpv(*program.getIntermediate(shader.getStage()), spirv);
    return spirv;
}

std::string preprocess_glsl(const StageText& text, Stage stage) {
    // The search starts at 1, to skip the #version line that assemble() has added.
    const bool has_directives = text.glsl.find('#', 1) != std::string::npos;
    if (!has_directives) {
        return text.glsl;
    }
    const char* const glsl = text.glsl.c_str();
    glslang::TShader shader(start_glslang(stage));
    set_input(shader, glsl);
    glslang::TShader::ForbidIncluder includer;
    std::string expanded;
    shader.preprocess(GetDefaultResources(), kGlslVersion, ENoProfile, /*forceDefaultVersionAndProfile=*/false,
                      /*forwardCompatible=*/false, kRules, &expanded, includer);
    return expanded;
}

} // namespace saker::shdc

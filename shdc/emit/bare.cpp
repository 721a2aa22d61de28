// The bare output formats: raw SPIR-V files, and YAML from which an application can fill in an sg_shader_desc.
#include "shdc/emit/desc.h"
#include "shdc/emit/formats.h"

namespace saker::shdc {
namespace {

// Indexed by ScalarTraits::number_type.
constexpr std::array<std::string_view, 3> kBaseTypes{"Float", "Int", "UInt"};
// Words that YAML reads as null or as a boolean unless they are quoted.
constexpr std::string_view kYamlConstants =
    "null Null NULL true True TRUE false False FALSE yes Yes YES no No NO on On ON off Off OFF";

std::string stage_path(const Job& job, const Program& program, Stage stage) {
    return fmt::format("{}_{}{}_{}_{}", job.options.output, job.prefix, program.name, kLanguage, spelling(stage));
}

// Quotes a name or path only if YAML would read it as something else.
std::string yaml_string(std::string_view text) {
    const auto is_plain = [](char c) { return is_name_character(c) || c == '/' || c == '.' || c == '-'; };
    if (std::all_of(text.begin(), text.end(), is_plain) && !std::all_of(text.begin(), text.end(), is_digit) &&
        !is_listed(text, kYamlConstants)) {
        return std::string(text);
    }
    std::string quoted = "\"";
    for (const char c : text) {
        if (is_control_character(c)) {
            quoted += fmt::format("\\x{:02x}", static_cast<int>(c));
        } else {
            quoted.append(c == '"' || c == '\\' ? "\\" : "").push_back(c);
        }
    }
    return quoted + '"';
}

// A writer for block-style YAML. The callbacks passed to map() and list() write their keys one level deeper.
class Yaml {
public:
    template <typename Value>
    void value(std::string_view key, const Value& scalar) {
        lines_.add("{}{}: {}", take_indent(), key, scalar);
    }

    void name(std::string_view key, std::string_view text) { value(key, yaml_string(text)); }

    template <typename Body>
    void map(std::string_view key, Body body) {
        lines_.add("{}{}:", take_indent(), key);
        depth_++;
        body();
        depth_--;
    }

    // An empty list is left out.
    template <typename Items, typename Body>
    void list(std::string_view key, const Items& items, Body body) {
        if (items.empty()) {
            return;
        }
        map(key, [&] {
            depth_++;
            for (const auto& item : items) {
                starts_item_ = true;
                body(item);
            }
            depth_--;
        });
    }

    std::string text() && { return std::move(lines_.text); }

private:
    std::string take_indent() {
        std::string indent(2 * depth_, ' ');
        if (starts_item_) {
            indent[indent.size() - 2] = '-';
        }
        starts_item_ = false;
        return indent;
    }

    Lines lines_;
    size_t depth_ = 0;
    bool starts_item_ = false;
};

void write_block_names(Yaml& yaml, const Resource& block) {
    yaml.name("struct_name", block.name);
    yaml.name("inst_name", block.instance_name.empty() ? "_" + block.name : block.instance_name);
}

void write_storage_buffer(Yaml& yaml, const Resource& buffer) {
    const Member& element = buffer.unsized_array() != nullptr ? *buffer.unsized_array() : buffer.layout;
    yaml.value("size", element.stride);
    yaml.value("align", element.alignment);
    write_block_names(yaml, buffer);
    yaml.name("inner_struct_name", element_type_name(element));
    yaml.value("readonly", buffer.readonly);
}

void write_member(Yaml& yaml, const Member& member) {
    yaml.name("name", member.name);
    yaml.name("type", element_type_name(member));
    yaml.value("array_count", member.extents.empty() ? 0 : member.element_count());
    yaml.value("offset", member.offset);
}

void write_resource(Yaml& yaml, const Resource& resource) {
    yaml.value("slot", resource.slot);
    yaml.value("stage", spelling(resource.stage));
    switch (resource.kind) {
        case ResourceKind::UniformBlock:
            yaml.value("size", resource.layout.size());
            write_block_names(yaml, resource);
            break;
        case ResourceKind::Texture:
            yaml.name("name", resource.name);
            yaml.value("multisampled", resource.multisampled);
            yaml.value("type", spelling(resource.image_type));
            yaml.value("sample_type", spelling(resource.sample_type));
            break;
        case ResourceKind::StorageBuffer: write_storage_buffer(yaml, resource); break;
        case ResourceKind::StorageImage:
            yaml.name("name", resource.name);
            yaml.value("type", spelling(resource.image_type));
            yaml.value("access_format", resource.access_format);
            yaml.value("writeonly", resource.writeonly);
            break;
        case ResourceKind::Sampler:
            yaml.name("name", resource.name);
            yaml.value("sampler_type", spelling(resource.sampler_type));
            break;
    }
    yaml.value(fmt::format("spirv_set{}_binding_n", resource.range().set), resource.binding());
}

void write_resources(Yaml& yaml, const Job& job, const Program& program) {
    const auto used_in = [&](std::string_view macro_prefix) {
        std::vector<const Resource*> found;
        for (const Resource& resource : program.resources) {
            if (resource.used && resource.range().macro_prefix == macro_prefix) {
                found.push_back(&resource);
            }
        }
        return found;
    };
    yaml.list("uniform_blocks", used_in("UB_"), [&](const Resource* block) {
        write_resource(yaml, *block);
        if (job.options.reflection) {
            yaml.list("members", block->layout.members, [&](const Member& member) { write_member(yaml, member); });
        }
    });
    yaml.list("views", used_in("VIEW_"),
              [&](const Resource* view) { yaml.map(kind_key(view->kind), [&] { write_resource(yaml, *view); }); });
    yaml.list("samplers", used_in("SMP_"), [&](const Resource* sampler) { write_resource(yaml, *sampler); });
}

void write_program(Yaml& yaml, const Job& job, const Program& program) {
    yaml.name("name", program.name);
    for (const ProgramStage& stage : program.stages) {
        yaml.map(traits_of(stage.stage).desc_member, [&] {
            yaml.name("path", stage_path(job, program, stage.stage));
            yaml.value("is_binary", true);
            yaml.value("entry_point", kEntryPoint);
        });
    }
    yaml.list("attrs", program.attributes, [&](const Variable& attribute) {
        yaml.value("slot", attribute.location);
        yaml.value("type", element_type_name(attribute.type));
        yaml.value("base_type", kBaseTypes.at(static_cast<size_t>(traits_of(attribute.type.scalar).number_type)));
        if (job.options.reflection) {
            yaml.name("name", attribute.name);
        }
    });
    write_resources(yaml, job, program);
    yaml.list("texture_sampler_pairs", program.pairs, [&](const TextureSamplerPair& pair) {
        yaml.value("slot", &pair - program.pairs.data());
        yaml.value("stage", spelling(pair.stage));
        yaml.name("name", pair.texture + "_" + pair.sampler);
        yaml.name("view_name", pair.texture);
        yaml.name("sampler_name", pair.sampler);
        yaml.value("view_slot", pair.view_slot);
        yaml.value("sampler_slot", pair.sampler_slot);
    });
    yaml.list("constants", program.constants, [&](const Constant& constant) {
        yaml.value("id", constant.id);
        yaml.name("name", constant.name);
        yaml.value("type", constant.type);
    });
}

} // namespace

std::vector<OutputFile> bare_files(const Job& job) {
    std::vector<OutputFile> files;
    for (const Program& program : job.compilation.programs) {
        for (const ProgramStage& stage : program.stages) {
            files.push_back({stage_path(job, program, stage.stage), to_bytes(stage.spirv)});
        }
    }
    return files;
}

std::string yaml_text(const Job& job) {
    Yaml yaml;
    yaml.list("shaders", std::array{kLanguage}, [&](std::string_view language) {
        yaml.value("slang", language);
        yaml.list("programs", job.compilation.programs,
                  [&](const Program& program) { write_program(yaml, job, program); });
    });
    return std::move(yaml).text();
}

} // namespace saker::shdc

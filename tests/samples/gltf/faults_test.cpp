// Broken glTF files. Each test damages a valid file in one way, and expects a message that describes the damage.
#include "samples/gltf/viewer.h"

#include <sys/stat.h>

namespace saker::gltf {
namespace {

void expect_bytes_refused(const std::string& file, const std::string& fault) {
    write_file("broken.glb", file);
    expect_refusal("broken.glb", fault);
}

void expect_refused(const Asset& asset, const std::string& fault) {
    expect_bytes_refused(asset.glb(), fault);
}

// Replaces the first `from` in the asset's JSON with `to`, and expects the viewer to refuse the result.
void expect_edit_refused(const Asset& asset, const std::string& from, const std::string& to, const std::string& fault) {
    write_file("broken.bin", asset.buffer());
    expect_bytes_refused(replaced(asset.json("broken.bin"), from, to), fault);
}

Asset textured_square() {
    Asset asset;
    return asset.material(unlit_texture(asset.flat_texture(kRedTexel)));
}

TEST_F(Viewer, FilesThatAreNotModelsAreRefused) {
    expect_refusal("absent.glb", "No such file");
    expect_refusal(".", "not a regular file");
    mkfifo("pipe.glb", S_IRWXU);
    expect_refusal("pipe.glb", "not a regular file");
    expect_bytes_refused("", "it is empty");
    expect_bytes_refused(png_of(1, {kRedTexel}), "neither glTF's JSON nor a GLB");
    expect_bytes_refused("{\"name\": \"package\"}", "\"asset\" object not found");
    expect_refused(Asset().set("asset", "{'version': '2.1', 'minVersion': '2.1'}"), "needs glTF version \"2.1\"");
    expect_refused(Asset().set("extras", std::string(200000, '[') + std::string(200000, ']')), "levels deep");
}

TEST_F(Viewer, TruncatedFilesAreRefused) {
    const std::string glb = Asset().glb();
    for (const size_t size : {size_t{4}, size_t{15}, glb.size() / 2, glb.size() - 1}) {
        expect_bytes_refused(glb.substr(0, size), "cut short");
    }
    std::string short_chunk = glb.substr(0, glb.size() - 8);
    short_chunk.replace(8, 4, bytes_of<uint32_t>({static_cast<uint32_t>(short_chunk.size())}));
    expect_bytes_refused(short_chunk, "runs past the end of the file");

    const std::string json = Asset().json("short.bin");
    write_file("short.bin", Asset().buffer().substr(4));
    expect_bytes_refused(json, "short.bin");
    for (const size_t size : {size_t{5}, json.size() / 2, json.size() - 1}) {
        expect_bytes_refused(json.substr(0, size), "parse error");
    }
    Asset cut_image;
    const std::string png = png_of(2, {kRedTexel, kBlueTexel});
    expect_refused(cut_image.material(unlit_texture(cut_image.texture(png.substr(0, 45)))), "image 0 is damaged");
}

TEST_F(Viewer, IndicesOutOfRangeAreRefused) {
    const std::pair<std::string, std::string> references[] = {
        {"\"scene\": ", "scene 7"},       {"\"nodes\": [", "node 7"},       {"\"mesh\": ", "mesh 7"},
        {"\"material\": ", "material 7"}, {"\"POSITION\": ", "accessor 7"}, {"\"bufferView\": ", "buffer view 7"},
        {"\"buffer\": ", "buffer 7"},     {"\"index\": ", "texture 7"},     {"\"source\": ", "image 7"},
        {"\"sampler\": ", "sampler 7"},
    };
    for (const auto& [key, fault] : references) {
        expect_edit_refused(textured_square(), key + "0", key + "7", "refers to " + fault);
    }
    expect_refused(Asset().set("nodes", "[{'mesh': 0, 'children': [1]}]"), "refers to node 1");
    expect_refused(Asset().set("nodes", "[{'mesh': 0, 'skin': 0}]"), "refers to skin 0");
    expect_refused(Asset().set("nodes", "[{'mesh': 4294967296}]"), "nodes[0].mesh must be a whole number");
    expect_refused(Asset().primitive("'POSITION': 0", "'indices': 9"), "refers to accessor 9");

    Asset skinned;
    const std::string joints = skinned.accessor(std::string(16, '\1'), kUnsignedByte, "VEC4", 4);
    const std::string weights = skinned.floats("VEC4", std::vector<float>(16, 0.25f));
    skinned.set("nodes", "[{'mesh': 0, 'skin': 0}]").set("skins", "[{'joints': [0]}]");
    expect_refused(skinned.primitive("'POSITION': 0, 'JOINTS_0': " + joints), "lacks WEIGHTS_0");
    expect_refused(skinned.primitive("'POSITION': 0, 'JOINTS_0': " + joints + ", 'WEIGHTS_0': " + weights), "joint 1");

    Asset sparse;
    const std::string sparse_indices = sparse.view("\4");
    sparse.primitive("'POSITION': " + sparse.accessor("'componentType': 5126, 'type': 'VEC3', 'count': 4, 'sparse': {"
                                                      "'count': 1, 'values': {'bufferView': 0}, 'indices': {"
                                                      "'componentType': 5121, 'bufferView': " +
                                                      sparse_indices + "}}"));
    expect_refused(sparse, "replaces element 4 of 4");
}

TEST_F(Viewer, RangesOutOfBoundsAndHugeCountsAreRefused) {
    expect_edit_refused({}, "\"count\": 4", "\"count\": 5", "accessor 0 runs past the end of buffer view 0");
    expect_edit_refused({}, "\"count\": 4", "\"count\": 4, \"byteOffset\": 4", "accessor 0 runs past");
    expect_edit_refused({}, "\"byteLength\": 48", "\"byteLength\": 48, \"byteStride\": 16", "accessor 0 runs past");
    expect_edit_refused({}, "\"byteLength\": 48", "\"byteLength\": 48, \"byteStride\": 8",
                        "12 bytes, but its byteStride is 8");
    expect_edit_refused({}, "\"VEC2\", \"count\": 4", "\"VEC2\", \"count\": 1e30", "count must be a whole number");
    expect_edit_refused({}, "\"count\": 4", "\"count\": 2000000000", "more than 25000000 vertices");
    expect_edit_refused({}, "\"count\": 6", "\"count\": 2000000000", "more than 150000000 indices");
    expect_edit_refused(textured_square(), "\"VEC2\", \"count\": 4", "\"VEC2\", \"count\": 3", "3 elements where 4");
    expect_edit_refused(textured_square(), "140, \"byteLength\": ", "140, \"byteLength\": 99999",
                        "buffer view 4 runs past");
}

TEST_F(Viewer, InvalidValuesAreRefused) {
    Asset nan;
    expect_refused(nan.primitive("'POSITION': 0, 'NORMAL': " + nan.floats("VEC3", std::vector<float>(12, NAN))), "NaN");
    expect_refused(Asset().primitive("'POSITION': 2"), "2 components where 3 are needed");
    expect_refused(Asset().primitive("'POSITION': 0", "'mode': 7"), "unknown mode 7");
    expect_edit_refused({}, "5123", "5122", "cannot have the component type 5122");
    expect_refused(Asset().material("'alphaMode': 'GLASS'"), "unknown alpha mode 'GLASS'");
    expect_refused(Asset().set("extensionsRequired", "['two\\nlines']"), "requires the extension two lines");
    expect_refused(Asset().set("nodes", "[{'mesh': 0.5}]"), "nodes[0].mesh must be a whole number");
    expect_refused(Asset().set("meshes", "[{'primitives': [{'attributes': {'POSITION': 0}, 'indices': 3}, {}]}]"),
                   "meshes[0].primitives[1] must be an object with attributes");
    expect_refused(Asset().set("nodes", "[{'mesh': 0, 'matrix': [1, 0]}]"), "must be an array of 16 numbers");
    expect_refused(Asset().set("nodes", "[{'mesh': 0, 'scale': [1e300, 1, 1]}]"), "scale[0] must be a number below");
    const std::string huge = "'scale': [1e38, 1, 1]";
    expect_refused(Asset().set("nodes", "[{" + huge + ", 'children': [1]}, {" + huge + ", 'children': [2]}, {" + huge +
                                            ", 'mesh': 0}]"),
                   "infinity");
    expect_refused(Asset().set("nodes", "[{'mesh': 0, 'children': [0]}]"), "cycle");
    expect_refused(Asset().set("nodes", "[{'children': [1, 1]}, {'mesh': 0}]"), "two parents");
    expect_refused(textured_square().set("images", "[{'uri': 'absent.png'}]"), "'absent.png' is missing");
}

} // namespace
} // namespace saker::gltf

find_package(TinyGLTF CONFIG QUIET)
find_package(draco CONFIG QUIET)
if(NOT TARGET TinyGLTF::TinyGLTF OR NOT TARGET draco::draco)
    message(STATUS "Leaving out the gltf sample: it needs tinygltf and Draco (libtinygltf-dev, libdraco-dev)")
    return()
endif()
find_package(glm CONFIG REQUIRED)

_saker_add_sample(gltf _saker_sample TinyGLTF::TinyGLTF draco::draco glm::glm)
set(parts accessors.cpp camera.cpp decompress.cpp default_scene.cpp document.cpp fit.cpp load.cpp materials.cpp
    model.cpp primitives.cpp renderer.cpp schema.cpp shadows.cpp shapes.cpp texture.cpp)
target_sources(gltf PRIVATE ${parts})
target_include_directories(gltf PRIVATE ..)

# Compiled as one file, which takes less than half the time. A twin that is never built keeps the single files in
# compile_commands.json, for editors and the linter.
set_target_properties(gltf PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
add_library(_gltf_files OBJECT EXCLUDE_FROM_ALL ../gltf.cpp ${parts})
target_link_libraries(_gltf_files PRIVATE "$<TARGET_PROPERTY:gltf,LINK_LIBRARIES>")
target_include_directories(_gltf_files PRIVATE "$<TARGET_PROPERTY:gltf,INCLUDE_DIRECTORIES>")

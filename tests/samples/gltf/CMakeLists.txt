# Runs the glTF viewer as a user would. Most tests share one process, and drop their models on its window.
if(NOT TARGET gltf)
    return()
endif()

find_package(draco CONFIG REQUIRED)
find_path(SAKER_TEST_MODELS_DIR glTF2 PATHS /usr/share/assimp/models REQUIRED DOC "The models of assimp-testmodels")

# gltf_tests is a unity build, and _gltf_tests_files lists the same files separately for the linter.
foreach(target gltf_tests _gltf_tests_files)
    _saker_add_test_executable(${target} compressed.cpp ../../app/desktop.cpp asset.cpp optics.cpp viewer.cpp
        corpus_test.cpp draco_test.cpp faults_test.cpp files_test.cpp geometry_test.cpp shading_test.cpp
        textures_test.cpp window_test.cpp LINK _saker_stb draco::draco X11::X11)
    target_compile_definitions(${target} PRIVATE
        PROGRAM_FOLDER="${CMAKE_RUNTIME_OUTPUT_DIRECTORY}" MODELS_FOLDER="${SAKER_TEST_MODELS_DIR}")
endforeach()
set_target_properties(gltf_tests PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
set_target_properties(_gltf_tests_files PROPERTIES EXCLUDE_FROM_ALL ON)
add_dependencies(gltf_tests gltf)

_saker_add_test(gltf COMMAND gltf_tests CONFIGS buffer XVFB TIMEOUT 900)

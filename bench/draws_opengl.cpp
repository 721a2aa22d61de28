// The draw workloads in OpenGL 3.3, on an EGL context with no surface.
#include "draws.h"

#define GL_GLEXT_PROTOTYPES
#define EGL_NO_X11
#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <GL/glcorearb.h>

namespace bench {
namespace {

constexpr const char* kVertexSource = R"(#version 330 core
uniform mat4 transform;
uniform vec4 shift;
layout(location = 0) in vec4 position;
out vec2 uv;
void main() { gl_Position = transform * (position + shift); uv = position.xy; })";

constexpr const char* kFragmentSource = R"(#version 330 core
uniform sampler2D picture;
in vec2 uv;
out vec4 color;
void main() { color = texture(picture, uv); })";

void make_context() {
    EGLDisplay display = eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, EGL_DEFAULT_DISPLAY, nullptr);
    require(eglInitialize(display, nullptr, nullptr) && eglBindAPI(EGL_OPENGL_API), "EGL has no surfaceless platform");
    const EGLint version[] = {EGL_CONTEXT_MAJOR_VERSION, 3, EGL_CONTEXT_MINOR_VERSION, 3, EGL_NONE};
    EGLContext context = eglCreateContext(display, EGL_NO_CONFIG_KHR, EGL_NO_CONTEXT, version);
    require(context && eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, context), "no OpenGL 3.3 context");
}

GLuint make_texture(int side, const uint32_t* texels) {
    GLuint texture = 0;
    glGenTextures(1, &texture);
    glBindTexture(GL_TEXTURE_2D, texture);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, side, side, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    return texture;
}

// Returns where the per-draw uniform is.
GLint use_program() {
    const GLuint program = glCreateProgram();
    for (const auto& [type, source] :
         {std::pair{GL_VERTEX_SHADER, kVertexSource}, {GL_FRAGMENT_SHADER, kFragmentSource}}) {
        const GLuint shader = glCreateShader(type);
        glShaderSource(shader, 1, &source, nullptr);
        glCompileShader(shader);
        glAttachShader(program, shader);
    }
    glLinkProgram(program);
    glUseProgram(program);
    glUniformMatrix4fv(glGetUniformLocation(program, "transform"), 1, GL_FALSE, kIdentity.data());
    return glGetUniformLocation(program, "shift");
}

void bind_target_and_vertices() {
    GLuint name = 0;
    glGenFramebuffers(1, &name);
    glBindFramebuffer(GL_FRAMEBUFFER, name);
    glFramebufferTexture(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, make_texture(kSide, nullptr), 0);
    glViewport(0, 0, kSide, kSide);
    glGenVertexArrays(1, &name);
    glBindVertexArray(name);
    glGenBuffers(1, &name);
    glBindBuffer(GL_ARRAY_BUFFER, name);
    glEnableVertexAttribArray(0);
}

void draw_with_opengl(Change change, GLint shift, const std::array<GLuint, kTextures>& textures, Meter& meter) {
    const Inputs inputs;
    glClear(GL_COLOR_BUFFER_BIT);
    glBufferData(GL_ARRAY_BUFFER, kDraws * sizeof(Triangle), nullptr, GL_STREAM_DRAW);
    glBufferSubData(GL_ARRAY_BUFFER, 0, sizeof(kTriangle), &kTriangle);
    glVertexAttribPointer(0, 4, GL_FLOAT, GL_FALSE, 0, nullptr);
    glBindTexture(GL_TEXTURE_2D, textures[0]);
    glUniform4fv(shift, 1, inputs.shifts[0].data());

    meter.start();
    for (unsigned i = 0; i < kDraws; i++) {
        if (change == Change::texture) {
            glBindTexture(GL_TEXTURE_2D, textures[i % kTextures]);
        }
        if (change == Change::vertices) {
            const size_t offset = i * sizeof(Triangle);
            glBufferSubData(GL_ARRAY_BUFFER, static_cast<GLintptr>(offset), sizeof(Triangle),
                            &inputs.triangles[i % kSide]);
            glVertexAttribPointer(0, 4, GL_FLOAT, GL_FALSE, 0, reinterpret_cast<const void*>(offset));
        } else {
            glUniform4fv(shift, 1, inputs.shifts[i % kSide].data());
        }
        glDrawArrays(GL_TRIANGLES, 0, 3);
    }
    meter.stop();

    Picture picture(size_t{kSide} * kSide);
    glReadPixels(0, 0, kSide, kSide, GL_RGBA, GL_UNSIGNED_BYTE, picture.data());
    check_picture(picture, change);
}

} // namespace

void run_draws_opengl() {
    make_context();
    bind_target_and_vertices();
    const GLint shift = use_program();
    std::array<GLuint, kTextures> textures{};
    for (int i = 0; i < kTextures; i++) {
        const uint32_t texel = texel_of(i);
        textures[i] = make_texture(1, &texel);
    }
    for (const auto& row : kChanges) {
        measure(std::string("opengl ") + row.second, kDraws,
                [&](Meter& meter) { draw_with_opengl(row.first, shift, textures, meter); });
    }
}

} // namespace bench

// Win32 process set-up: the console that sapp_desc.win32 requests, and the command line in UTF-8.
#pragma once
#include "app/platform/win32/connection.h"

static bool _sapp_win32_is_redirected(DWORD stream) {
    const DWORD type = GetFileType(GetStdHandle(stream));
    return type == FILE_TYPE_DISK || type == FILE_TYPE_PIPE;
}

static void _sapp_win32_print_to_console(FILE* stream) {
    FILE* reopened = NULL;
    if (freopen_s(&reopened, "CONOUT$", "w", stream) == 0) {
        (void)setvbuf(stream, NULL, _IONBF, 0);
    }
}

// Attaches or creates a console. Output that is redirected to a file or a pipe stays redirected.
static void _sapp_win32_open_console(_sapp_win32_t* win32, const sapp_win32_desc* desc) {
    const bool output_redirected = _sapp_win32_is_redirected(STD_OUTPUT_HANDLE);
    const bool errors_redirected = _sapp_win32_is_redirected(STD_ERROR_HANDLE);
    bool has_console = false;
    if (desc->console_attach) {
        has_console = AttachConsole(ATTACH_PARENT_PROCESS) != 0;
    }
    if (!has_console && desc->console_create) {
        has_console = AllocConsole() != 0;
    }
    if (has_console) {
        if (!output_redirected) {
            _sapp_win32_print_to_console(stdout);
        }
        if (!errors_redirected) {
            _sapp_win32_print_to_console(stderr);
        }
    }
    if (desc->console_utf8) {
        win32->console_code_page = GetConsoleOutputCP();
        SetConsoleOutputCP(CP_UTF8);
    }
}

static void _sapp_win32_restore_console(const _sapp_win32_t* win32) {
    if (win32->console_code_page) {
        SetConsoleOutputCP(win32->console_code_page);
    }
}

// Returns argv in UTF-8, as one block that the caller passes to free(), or null if memory runs out.
static inline char** _sapp_win32_read_arguments(int* count) {
    WCHAR** wide = CommandLineToArgvW(GetCommandLineW(), count);
    if (!wide) {
        return NULL;
    }
    const size_t table_size = ((size_t)*count + 1) * sizeof(char*);
    size_t size = table_size;
    for (int i = 0; i < *count; i++) {
        size += _sapp_win32_utf8_length(wide[i], wcslen(wide[i])) + 1;
    }
    char** arguments = (char**)calloc(1, size);
    size_t used = table_size;
    for (int i = 0; arguments && i < *count; i++) {
        arguments[i] = (char*)arguments + used;
        _sapp_win32_to_utf8(arguments[i], size - used, wide[i], wcslen(wide[i]));
        used += strlen(arguments[i]) + 1;
    }
    LocalFree(wide);
    return arguments;
}

// Turns the console's events into keys.
#include "host/system/windows/keys.h"

#include <uv.h>

#include "host/system/system.h"

enum {
    USUAL_WIDTH = 80
};

// Ctrl-C may still come as a signal: from another process, or under Wine from the terminal.
static BOOL WINAPI turn_into_key(DWORD signal_event)
{
    INPUT_RECORD key = {
        .EventType = KEY_EVENT,
        .Event.KeyEvent = {.bKeyDown = TRUE, .wRepeatCount = 1, .uChar.UnicodeChar = CONTROL('C')}};
    DWORD count;
    return signal_event == CTRL_C_EVENT &&
           WriteConsoleInputW(uv_get_osfhandle(STANDARD_INPUT), &key, 1, &count);
}

void read_single_keys(bool is_on)
{
    static DWORD former_mode;
    HANDLE input = uv_get_osfhandle(STANDARD_INPUT);
    if (is_on) {
        GetConsoleMode(input, &former_mode);
    }
    SetConsoleCtrlHandler(turn_into_key, is_on);
    DWORD taken_over =
        ENABLE_LINE_INPUT | ENABLE_ECHO_INPUT | ENABLE_PROCESSED_INPUT | ENABLE_VIRTUAL_TERMINAL_INPUT;
    SetConsoleMode(input, is_on ? former_mode & ~taken_over : former_mode);
}

// Gives 0 for an event that is no key to us.
static WCHAR character_of(const KEY_EVENT_RECORD *event)
{
    // A character that is typed by its number arrives when Alt is let go.
    if (!event->bKeyDown) {
        return event->wVirtualKeyCode == VK_MENU ? event->uChar.UnicodeChar : 0;
    }
    bool has_control = event->dwControlKeyState & (LEFT_CTRL_PRESSED | RIGHT_CTRL_PRESSED);
    switch (event->wVirtualKeyCode) {
    case VK_LEFT:
        return has_control ? KEY_WORD_LEFT : CONTROL('B');
    case VK_RIGHT:
        return has_control ? KEY_WORD_RIGHT : CONTROL('F');
    case VK_UP:
        return CONTROL('P');
    case VK_DOWN:
        return CONTROL('N');
    case VK_HOME:
        return CONTROL('A');
    case VK_END:
        return CONTROL('E');
    case VK_DELETE:
        return KEY_DELETE;
    case VK_BACK:
        return has_control ? CONTROL('W') : CONTROL('H');
    default:
        return event->uChar.UnicodeChar;
    }
}

static WCHAR read_unit(void)
{
    INPUT_RECORD event;
    DWORD count;
    while (ReadConsoleInputW(uv_get_osfhandle(STANDARD_INPUT), &event, 1, &count)) {
        WCHAR unit = count == 1 && event.EventType == KEY_EVENT ? character_of(&event.Event.KeyEvent) : 0;
        if (unit) {
            return unit;
        }
    }
    return 0;
}

Key read_key(void)
{
    WCHAR units[2] = {read_unit()};
    units[1] = IS_HIGH_SURROGATE(units[0]) ? read_unit() : 0;
    Key key = {0};
    WideCharToMultiByte(CP_UTF8, 0, units, units[1] ? 2 : 1, key.text, sizeof key.text - 1, NULL, NULL);
    return key;
}

int console_width(void)
{
    CONSOLE_SCREEN_BUFFER_INFO screen;
    return GetConsoleScreenBufferInfo(uv_get_osfhandle(STANDARD_OUTPUT), &screen) ? screen.dwSize.X
                                                                                  : USUAL_WIDTH;
}

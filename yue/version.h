// The release of YueScript whose language, command and module we provide.
#ifndef MOONLATTE_YUE_VERSION_H
#define MOONLATTE_YUE_VERSION_H

#define YUESCRIPT_VERSION "0.34.0"

#endif

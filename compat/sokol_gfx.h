#include "../gfx.h"

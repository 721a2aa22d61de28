#include "../log.h"

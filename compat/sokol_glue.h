#include "../glue.h"

#include "../app.h"

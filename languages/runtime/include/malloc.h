#include <alloca.h>
#include <stdlib.h>

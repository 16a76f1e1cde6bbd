/* Libraries written for Microchip's stack include this for the clock's speed. */
#include "Compiler.h"
#include "GenericTypeDefs.h"
#include "HWmap.h"

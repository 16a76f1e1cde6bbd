/* Another name for the device header. */
#include "p24FJ256GA106.h"

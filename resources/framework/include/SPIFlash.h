/* Programs include this header with and without its folder. */
#include "TCPIP Stack/SPIFlash.h"

/* Programs include this header with and without its folder. */
#include "TCPIP Stack/Hashes.h"

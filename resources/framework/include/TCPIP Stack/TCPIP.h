/* Web callbacks include this header alone, so it brings the hardware calls too. */
#ifndef __TCPIP_H
#define __TCPIP_H

#include "HWlib.h"

#endif

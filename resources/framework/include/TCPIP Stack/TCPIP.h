/* Web callbacks include this header alone, so it brings the hardware calls too. */
#ifndef __TCPIP_H
#define __TCPIP_H

#include "ARPlib.h"
#include "HWlib.h"
#include "NETlib.h"
#include "TCPlib.h"
#include "UDPlib.h"
#include "TCPIP Stack/HTTP2.h"

#endif

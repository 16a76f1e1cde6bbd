/* Web callbacks include this header alone, so it brings the hardware calls too. */
#ifndef __TCPIP_H
#define __TCPIP_H

#include "ARPlib.h"
#include "FTPlib.h"
#include "HWlib.h"
#include "NETlib.h"
#include "SMTPlib.h"
#include "TCPlib.h"
#include "UDPlib.h"
#include "TCPIP Stack/HTTP2.h"
#include "TCPIP Stack/Hashes.h"
#include "TCPIP Stack/SNTP.h"
#include "TCPIP Stack/SPIFlash.h"

#endif

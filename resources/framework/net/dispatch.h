/* Passes each received frame up through the protocols. */
#ifndef FLYPORT_NET_DISPATCH_H
#define FLYPORT_NET_DISPATCH_H

#include "net/driver.h"

void flyportNetDispatch(const NetFrame *frame);

#endif

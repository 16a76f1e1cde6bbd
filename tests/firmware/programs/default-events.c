/* Brings the Wi-Fi callbacks within reach of the calls of a test. */
#include "WF_Events.h"
#include "remote.h"

/* The I2C2 master: I2C2Init, I2C2Start and so on. */
#define CALL(name) I2C2##name
#define UNIT(name) I2C2##name
#include "hardware/i2c-master.h"

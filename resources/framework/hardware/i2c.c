/* The I2C1 master: I2CInit, I2CStart and so on. */
#define CALL(name) I2C##name
#define UNIT(name) I2C1##name
#include "hardware/i2c-master.h"

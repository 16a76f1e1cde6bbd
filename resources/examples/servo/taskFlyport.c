#include "taskFlyport.h"

#define SERVO p6
#define KNOB 1 // ADC channel 1 is p23.
#define PWM 1

void FlyportTask()
{
    // A pulse every 20 ms. Its width is the angle: 1 ms (5 %) is 0 degrees, 2 ms (10 %) is 180.
    PWMInit(PWM, 50, 7.5);
    PWMOn(SERVO, PWM);
    UARTWrite(1, "Turn the potentiometer on the bench.\r\n");

    while (1) {
        PWMDuty(5 + ADCVal(KNOB) * 5.0 / 1023, PWM);
        vTaskDelay(2);
    }
}

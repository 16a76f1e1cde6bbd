#include "taskFlyport.h"

#define LED p4
#define KNOB 1 // ADC channel 1 is p23.
#define PWM 1

void FlyportTask()
{
    int shown = -1;
    char line[24];

    PWMInit(PWM, 250, 0); // 250 Hz. The Trace panel shows the pulses.
    PWMOn(LED, PWM);

    while (1) {
        // An int has 16 bits, hence the L.
        int duty = (ADCVal(KNOB) * 100L + 511) / 1023;
        if (duty != shown) {
            PWMDuty(duty, PWM);
            sprintf(line, "Duty %d %%\r\n", duty);
            UARTWrite(1, line);
            shown = duty;
        }
        vTaskDelay(2);
    }
}

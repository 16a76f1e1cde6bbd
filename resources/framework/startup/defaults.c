/* Steps of start-up that a project's generated code replaces by defining the same name. */
#include "flyport/project.h"
#include "flyport/uart.h"

__attribute__((weak)) void flyportApplyPinPlan(void)
{
}

/* With no network, whose messages would end the banner's line, the user's task starts at once. */
void flyportStartServices(void)
{
    _dbgwrite("\r\n");
    flyportStartUserTask();
}

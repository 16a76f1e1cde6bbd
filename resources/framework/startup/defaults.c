/* Steps of start-up that a project's generated code replaces by defining the same name. */
#include "flyport/project.h"

__attribute__((weak)) void flyportApplyPinPlan(void)
{
}

#include "taskFlyport.h"

#define BUTTON p5

// The emulated network catches mail for any server that you have not mapped to a real one.
static void SendMail(char *subject)
{
    char body[64];
    WORD result;

    sprintf(body, "The board has been up for %lu s.", xTaskGetTickCount() / 1000);

    SMTPStart();
    SMTPSetServer(SERVER_NAME, "mail.example.com");
    SMTPSetServer(SERVER_PORT, "25"); // For a login, set SERVER_USER and SERVER_PASS too.
    SMTPSetMsg(MSG_FROM, "Flyport <flyport@example.com>");
    SMTPSetMsg(MSG_TO, "you@example.com");
    SMTPSetMsg(MSG_SUBJECT, subject);
    SMTPSetMsg(MSG_BODY, body); // Not copied, so it must last until the mail has gone.
    SMTPSend();
    while (SMTPBusy())
        vTaskDelay(5);

    result = SMTPReport();
    if (result == SMTP_SUCCESS)
        printf("Sent: %s\r\n", subject);
    else if (result == SMTP_RESOLVE_ERROR || result == SMTP_CONNECT_ERROR)
        printf("The mail server cannot be reached.\r\n");
    else
        printf("The mail server refused with code %u.\r\n", result);
}

void FlyportTask()
{
    IOInit(BUTTON, inup);
#ifdef FLYPORT_WF
    WFConnect(WF_DEFAULT);
#endif
    while (!MACLinked) // Connections wait for DHCP by themselves.
        vTaskDelay(10);

    SendMail("The Flyport is online");
    while (1) {
        if (IOButtonState(BUTTON) == pressed)
            SendMail("Somebody is at the door");
        vTaskDelay(2);
    }
}

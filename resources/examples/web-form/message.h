#define MESSAGE_SIZE 100

// Written by the web server, and read by the task.
extern char message[MESSAGE_SIZE];
extern BOOL messageIsNew;

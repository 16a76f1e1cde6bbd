/* Framework internals: the network's lock, and a project's network settings and services. */
#ifndef FLYPORT_NETWORK_H
#define FLYPORT_NETWORK_H

#include <stdbool.h>
#include <stdint.h>
#include "TCPIP Stack/StackTsk.h"
#include "flyport/project.h"

/* net/driver.h. The drivers are in drivers/. */
typedef struct NetDriver NetDriver;
extern const NetDriver flyportMrf24wbDriver, flyportMrf24wgDriver, flyportEnc424j600Driver;

/* An IPv4 address in network byte order, like IP_ADDR's `Val`. */
typedef uint32_t IpAddress;

/* net/udp.h */
typedef struct UdpDatagram UdpDatagram;

/*
 * Something that the network task runs. electron/project/generated/network-services.ts lists them,
 * and one that is switched off is not linked. Any member may be left out. All run under the lock.
 */
typedef struct {
    /* Each time the stack starts, with every socket freed: set all state, and open sockets. */
    void (*start)(void);
    /* After frames came or flyportNetWake was called, and at least every NET_POLL_MS. */
    void (*poll)(void);
    /* The board has come onto a network and has an address to use, or has a new address. */
    void (*networkChanged)(void);
    /* Called for each datagram until a service returns true, which means that it handled it. */
    bool (*receiveUdp)(const UdpDatagram *datagram);
} NetService;

#define NET_POLL_MS 20
#define UDP_SOCKET_COUNT 4

typedef struct {
    uint8_t purpose;
    uint16_t txBytes;
    uint16_t rxBytes;
} FlyportTcpPlan;

typedef struct {
    uint8_t scanType; /* 1 active, 2 passive */
    bool powerSave;
    uint8_t channelCount; /* 0 means all */
    uint8_t channels[14];
} FlyportWifiSettings;

/* Generated from flyport.json. */

extern const NetDriver *const flyportNetDriver;
extern const APP_CONFIG flyportDefaultProfile;
/* The Wi-Fi settings that APP_CONFIG has no members for. */
extern const FlyportWifiSettings flyportWifiSettings;
/* Ends with NULL. */
extern const NetService *const flyportNetServices[];
extern const bool flyportAnswersPing;
extern const uint8_t flyportTcpSocketCount;
extern const FlyportTcpPlan flyportTcpPlans[];
/* By handle - 1. A socket that the project does not have has size 0. */
extern const FlyportBuffer flyportUdpBuffers[UDP_SOCKET_COUNT];

/* net/lock.c */

/*
 * The one lock of the stack, the driver and the services. It suspends the scheduler, so it nests,
 * and a call from a callback cannot deadlock. Not for interrupts.
 */
void flyportNetLock(void);
void flyportNetUnlock(void);
/* Makes the network task run as soon as possible. Safe anywhere, in interrupts too. */
void flyportNetWake(void);

#endif

; Every change of task happens in one interrupt at the kernel's priority, which the scheduler
; raises by setting its flag. It is that of the I2C3 slave: the radio or the Ethernet controller
; occupies I2C3's pins on every board, so no program can want it.
;
; tasks.c builds the frame of a new task to match what is pushed here.

        .section .text.__SI2C3Interrupt,code
        .global __SI2C3Interrupt
__SI2C3Interrupt:
        push    SR
        push.d  w0
        push.d  w2
        push.d  w4
        push.d  w6
        push.d  w8
        push.d  w10
        push.d  w12
        push    w14
        push    RCOUNT
        push    TBLPAG
        push    PSVPAG
        mov     #__const_psvpage, w0
        mov     w0, PSVPAG

        call    _flyportMaskInterrupts
        mov     _flyportCurrentTask, w0
        mov     w15, [w0]
        call    _flyportSelectTask
        mov     [w0+2], w1
        mov     w1, SPLIM
        mov     [w0], w15
        nop                             ; the stack may not be used straight after SPLIM is written

        pop     PSVPAG
        pop     TBLPAG
        pop     RCOUNT
        pop     w14
        pop.d   w12
        pop.d   w10
        pop.d   w8
        pop.d   w6
        pop.d   w4
        pop.d   w2
        pop.d   w0
        pop     SR
        retfie

; Where a new task first runs, with its parameter in W0 and its function in W1.
        .section .text.flyportTaskEntry,code
        .global _flyportTaskEntry
_flyportTaskEntry:
        call    w1
        clr     w0
        goto    _vTaskDelete

        .section .text.flyportStackPointer,code
        .global _flyportStackPointer
_flyportStackPointer:
        mov     w15, w0
        return

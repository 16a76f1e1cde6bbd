; From reset to main(): stack, constants window, initial values of variables.

        .section .text.__reset,code
        .global __reset
__reset:
        mov     #__SP_init, w15
        mov     #__SPLIM_init, w0
        mov     w0, SPLIM

        mov     #__const_psvpage, w0
        mov     w0, PSVPAG
        bset    CORCON, #2              ; PSV

; The linker's data-template.ts describes the records of __dinit.
        mov     #tblpage(__dinit), w0
        mov     w0, TBLPAG
        mov     #tbloffset(__dinit), w1
.Lrecord:
        tblrdl  [w1++], w2              ; RAM address
        cp0     w2
        bra     z, .Lready
        tblrdl  [w1++], w3              ; bytes
        tblrdl  [w1++], w4              ; 0 clears, 1 copies
        cp0     w4
        bra     nz, .Lcopy
.Lclear:
        clr     [w2++]
        dec2    w3, w3
        bra     nz, .Lclear
        bra     .Lrecord
.Lcopy:
        mov     w1, w5
        inc2    w1, w1
        tblrdh.b [w5], w6
        tblrdl.b [w5++], [w2++]
        dec     w3, w3
        bra     z, .Lrecord
        tblrdl.b [w5], [w2++]
        dec     w3, w3
        bra     z, .Lrecord
        mov.b   w6, [w2++]
        dec     w3, w3
        bra     nz, .Lcopy
        bra     .Lrecord

.Lready:
        clr     TBLPAG
        clr     w0                      ; argc
        clr     w1                      ; argv
        call    _main
        call    _exit

; The trap vectors share this file with __reset so that every program has them. Each one starts
; again on an empty stack, as the one in use may be the cause. W0 is a FlyportTrap (traps.c).
        .section .text.traps,code
        .global __DefaultInterrupt
        .global __OscillatorFail
        .global __AddressError
        .global __StackError
        .global __MathError
__DefaultInterrupt:
        mov     #0, w0
        bra     .Lreport
__OscillatorFail:
        mov     #1, w0
        bra     .Lreport
__AddressError:
        mov     #2, w0
        bra     .Lreport
__StackError:
        mov     #3, w0
        bra     .Lreport
__MathError:
        mov     #4, w0
.Lreport:
        mov     #0xE0, w1               ; priority 7, for the default interrupt
        mov     w1, SR
        mov     #__SPLIM_init, w1
        mov     w1, SPLIM
        mov     #__const_psvpage, w1
        mov     w1, PSVPAG
        mov     #__SP_init, w15
        goto    _flyportReportTrap

; Counting delays, in assembly so that their cycle counts are known. 16 cycles are 1 us.

        .section .text.Delay10us,code
        .global _Delay10us
        .global _DelayMs
_DelayMs:
        mov     #100, w1
        mul.uu  w0, w1, w0
_Delay10us:                             ; 160 cycles a turn
        sub     w0, #1, w0
        subb    w1, #0, w1
        bra     nc, .Ldone
        repeat  #153
        nop
        bra     _Delay10us
.Ldone:
        return

        .section .text.__delay32,code
        .global ___delay32
___delay32:
        sub     w0, #14, w0             ; the call, the return and the last turn
        subb    w1, #0, w1
        bra     nc, .Lelapsed
.Lturn:                                 ; 4 cycles a turn
        sub     w0, #4, w0
        subb    w1, #0, w1
        bra     c, .Lturn
        nop
        nop
        nop
.Lelapsed:
        return

; 32- and 64-bit division. As with C30, a zero divisor does not trap: the unsigned quotient is all
; ones and the remainder is the dividend.

; One digit of long division in base 65536. Divides W1:W0:W5 by W3:W2, whose top bit is set and
; which exceeds W1:W0. Gives the digit in W4 and the remainder in W1:W0; spoils W6 and W7.
        .section .text.divide_digit,code
divide_digit:
        cp      w1,w3
        bra     z,.Ldigit_overflows
        repeat  #17
        div.ud  w0,w3                   ; an estimate, too large by two at most
        mov     w0,w4
        mul.uu  w4,w2,w6
        sub     w5,w6,w0
        subb    w1,w7,w1
        bra     nc,.Ldigit_too_large
        return
.Ldigit_overflows:
        sub     w0,w2,w1                ; the remainder for an estimate of 65536
        mov     w5,w0
        clr     w4
.Ldigit_too_large:
        dec     w4,w4
        add     w0,w2,w0
        addc    w1,w3,w1
        bra     nc,.Ldigit_too_large
        return

        .section .text.__divide_fraction,code
        .global ___divide_fraction
___divide_fraction:
        clr     w5
        call    divide_digit
        push    w4
        call    divide_digit
        ior     w0,w1,w0
        bra     z,.Lfraction_exact
        bset    w4,#0
.Lfraction_exact:
        mov     w4,w0
        pop     w1
        return

        .section .text.__udivsi3,code
        .global ___udivsi3
___udivsi3:
        cp0     w3
        bra     nz,.Lwide_divisor
        clr     w5
        cp      w1,w2
        bra     ltu,.Llow_word
        cp0     w2
        bra     z,.Lzero_divisor
        mov     w0,w4
        mov     w1,w0
        repeat  #17
        div.u   w0,w2
        mov     w0,w5
        mov     w4,w0
.Llow_word:
        repeat  #17
        div.ud  w0,w2
        mov     w5,w1
        return
.Lzero_divisor:
        setm    w0
        setm    w1
        return
.Lwide_divisor:
        ff1l    w3,w4                   ; scale both until the divisor's top bit is set
        dec     w4,w4
        mov     #1,w5
        sl      w5,w4,w5
        sl      w3,w4,w3
        mul.uu  w2,w5,w6
        mov     w6,w2
        ior     w3,w7,w3
        mul.uu  w0,w5,w6
        mul.uu  w1,w5,w0
        ior     w0,w7,w0
        mov     w6,w5
        call    divide_digit
        mov     w4,w0
        clr     w1
        return

        .section .text.__divsi3,code
        .global ___divsi3
___divsi3:
        xor     w1,w3,[w15++]
        btss    w1,#15
        bra     .Ldividend_positive
        subr    w0,#0,w0
        subbr   w1,#0,w1
.Ldividend_positive:
        btss    w3,#15
        bra     .Ldivisor_positive
        subr    w2,#0,w2
        subbr   w3,#0,w3
.Ldivisor_positive:
        call    ___udivsi3
        pop     w2
        btss    w2,#15
        return
        subr    w0,#0,w0
        subbr   w1,#0,w1
        return

        .section .text.__umodsi3,code
        .global ___umodsi3
___umodsi3:
        push.d  w0
        push.d  w2
        call    ___udivsi3
        goto    subtract_product

        .section .text.__modsi3,code
        .global ___modsi3
___modsi3:
        push.d  w0
        push.d  w2
        call    ___divsi3
        goto    subtract_product

; The remainder, from the quotient in W1:W0 and the dividend and divisor on the stack.
        .section .text.subtract_product,code
subtract_product:
        pop.d   w2
        mul.uu  w0,w2,w4
        mul.uu  w0,w3,w6
        add     w5,w6,w5
        mul.uu  w1,w2,w6
        add     w5,w6,w5
        pop.d   w0
        sub     w0,w4,w0
        subb    w1,w5,w1
        return

        .section .text.__divide_words,code
        .global ___divide_words
___divide_words:
        mov     w1,w4
        add     w0,w1,w3
        add     w3,w1,w3
        clr     w1
.Lnext_word:
        mov     [--w3],w0
        ior     w0,w1,w5
        bra     z,.Lword_done
        repeat  #17
        div.ud  w0,w2
        mov     w0,[w3]
.Lword_done:
        dec     w4,w4
        bra     nz,.Lnext_word
        mov     w1,w0
        return

; Divides W3:W0 by W7:W4, leaving the quotient in W3:W0 and the remainder in W7:W4.
        .section .text.__udivdi3,code
        .global ___udivdi3
___udivdi3:
        push.d  w8
        ior     w5,w6,w8
        ior     w8,w7,w8
        bra     nz,.Lbit_by_bit
        cp0     w4
        bra     z,.Lbit_by_bit
        push.d  w0
        push.d  w2
        mov     w4,w2
        sub     w15,#8,w0
        mov     #4,w1
        call    ___divide_words
        mov     w0,w4
        clr     w5
        pop.d   w2
        pop.d   w0
        pop.d   w8
        return
.Lbit_by_bit:
        push.d  w10
        push    w12
        mul.uu  w8,#0,w8
        mul.uu  w8,#0,w10
        mov     #64,w12
.Lnext_bit:
        sl      w0,w0
        rlc     w1,w1
        rlc     w2,w2
        rlc     w3,w3
        rlc     w8,w8
        rlc     w9,w9
        rlc     w10,w10
        rlc     w11,w11
        cp      w8,w4
        cpb     w9,w5
        cpb     w10,w6
        cpb     w11,w7
        bra     ltu,.Lbit_done
        sub     w8,w4,w8
        subb    w9,w5,w9
        subb    w10,w6,w10
        subb    w11,w7,w11
        bset    w0,#0
.Lbit_done:
        dec     w12,w12
        bra     nz,.Lnext_bit
        mov.d   w8,w4
        mov.d   w10,w6
        pop     w12
        pop.d   w10
        pop.d   w8
        return

        .section .text.__umoddi3,code
        .global ___umoddi3
___umoddi3:
        call    ___udivdi3
        mov.d   w4,w0
        mov.d   w6,w2
        return

        .section .text.signed_division,code
        .global ___divdi3
        .global ___moddi3
___divdi3:
        xor     w3,w7,[w15++]
        rcall   .Lmagnitudes
        call    ___udivdi3
        bra     .Lapply_sign
___moddi3:
        push    w3
        rcall   .Lmagnitudes
        call    ___umoddi3
.Lapply_sign:
        pop     w4
        btss    w4,#15
        return
        bra     .Lnegate
.Lmagnitudes:
        btss    w7,#15
        bra     .Lfirst_magnitude
        subr    w4,#0,w4
        subbr   w5,#0,w5
        subbr   w6,#0,w6
        subbr   w7,#0,w7
.Lfirst_magnitude:
        btss    w3,#15
        return
.Lnegate:
        subr    w0,#0,w0
        subbr   w1,#0,w1
        subbr   w2,#0,w2
        subbr   w3,#0,w3
        return
